package main

import (
	"math"
	"slices"
)

// figures is what one run measured, by name.
type figures map[string]float64

// inTurn measures on each driver in turn, and returns the medians.
func (s *settings) inTurn(drivers []driver, measure func(driver) (figures, error)) (map[driver]figures, error) {
	runs := map[driver][]figures{}
	for range s.rounds {
		for _, d := range drivers {
			run, err := measure(d)
			if err != nil {
				return nil, err
			}
			runs[d] = append(runs[d], run)
		}
	}
	results := map[driver]figures{}
	for d := range runs {
		results[d] = medians(runs[d])
	}
	return results, nil
}

// compare is inTurn for glvk and Zink.
func (s *settings) compare(measure func(driver) (figures, error)) (ours, theirs figures, err error) {
	results, err := s.inTurn([]driver{glvk, zink}, measure)
	return results[glvk], results[zink], err
}

func medians(runs []figures) figures {
	result := figures{}
	for name := range runs[0] {
		var values []float64
		for _, run := range runs {
			values = append(values, run[name])
		}
		result[name] = median(values)
	}
	return result
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func geometricMean(values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}
