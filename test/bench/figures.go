package main

import (
	"math"
	"slices"
)

// figures is what one run measured, by name.
type figures map[string]float64

// compare measures on glvk and on Zink in turn, and returns the medians.
func (s *settings) compare(measure func(driver) (figures, error)) (ours, theirs figures, err error) {
	runs := map[driver][]figures{}
	for range s.rounds {
		for _, d := range []driver{glvk, zink} {
			run, err := measure(d)
			if err != nil {
				return nil, nil, err
			}
			runs[d] = append(runs[d], run)
		}
	}
	return medians(runs[glvk]), medians(runs[zink]), nil
}

func medians(runs []figures) figures {
	result := figures{}
	for name := range runs[0] {
		var values []float64
		for _, run := range runs {
			values = append(values, run[name])
		}
		slices.Sort(values)
		result[name] = (values[(len(values)-1)/2] + values[len(values)/2]) / 2
	}
	return result
}

func geometricMean(values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}
