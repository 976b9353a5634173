// Package minifloat converts the small floating-point numbers of pixel formats. All have a five-bit
// exponent with a bias of 15.
package minifloat

import "math"

const (
	bias        = 15
	maxExponent = 31

	halfMantissa   = 10
	halfSign       = 0x8000
	sharedMantissa = 9
)

// Unsigned returns the value of a number with no sign and a mantissa of the given width.
func Unsigned(bits uint32, mantissaBits uint) float64 {
	exponent, mantissa := bits>>mantissaBits&maxExponent, bits&(1<<mantissaBits-1)
	switch {
	case exponent == 0:
		return math.Ldexp(float64(mantissa), 1-bias-int(mantissaBits))
	case exponent < maxExponent:
		return math.Float64frombits(uint64(exponent+1023-bias)<<52 | uint64(mantissa)<<(52-mantissaBits))
	case mantissa == 0:
		return math.Inf(1)
	}
	return math.NaN()
}

// ToUnsigned rounds to the nearest number with no sign. Finite values stay finite, as GL requires.
func ToUnsigned(value float64, mantissaBits uint) uint32 {
	if value <= 0 {
		return 0
	}
	bits := round(value, mantissaBits)
	if infinity := uint32(maxExponent) << mantissaBits; bits == infinity && !math.IsInf(value, 1) {
		return infinity - 1
	}
	return bits
}

// Half returns the value of a 16-bit float.
func Half(bits uint16) float64 {
	magnitude := Unsigned(uint32(bits), halfMantissa)
	if bits&halfSign != 0 {
		return -magnitude
	}
	return magnitude
}

// ToHalf rounds to the nearest 16-bit float. Finite values stay finite: an infinity would turn into NaN
// wherever a filter gives it a weight of 0.
func ToHalf(value float64) uint16 {
	bits := uint16(ToUnsigned(math.Abs(value), halfMantissa))
	if math.Signbit(value) {
		bits |= halfSign
	}
	return bits
}

func round(magnitude float64, mantissaBits uint) uint32 {
	infinity := uint32(maxExponent) << mantissaBits
	switch {
	case math.IsNaN(magnitude):
		return infinity | 1<<(mantissaBits-1)
	case magnitude >= 1<<(bias+1):
		return infinity
	}
	exponent := max(int(math.Float64bits(magnitude)>>52)-1023, 1-bias)
	// The rounded mantissa keeps its leading one, which carries into the exponent.
	mantissa := math.RoundToEven(magnitude * math.Float64frombits(uint64(1023+int(mantissaBits)-exponent)<<52))
	return uint32(exponent+bias-1)<<mantissaBits + uint32(mantissa)
}

// Shared returns the color of a word with three nine-bit mantissas and one exponent.
func Shared(bits uint32) (rgb [3]float64) {
	for i := range rgb {
		mantissa := bits >> (sharedMantissa * i) & (1<<sharedMantissa - 1)
		rgb[i] = math.Ldexp(float64(mantissa), int(bits>>27)-bias-sharedMantissa)
	}
	return rgb
}

// ToShared packs a color with one exponent, by section 3.8.3.2 of OpenGL ES 3.0.
func ToShared(rgb [3]float64) uint32 {
	const largest = 511.0 / 512 * 65536
	for i, value := range rgb {
		if rgb[i] = min(value, largest); !(value > 0) {
			rgb[i] = 0
		}
	}
	brightest := max(rgb[0], rgb[1], rgb[2])
	exponent := max(-bias-1, math.Ilogb(brightest)) + 1 + bias
	mantissa := func(value float64) uint32 { return uint32(math.Ldexp(value, bias+sharedMantissa-exponent) + 0.5) }
	if mantissa(brightest) == 1<<sharedMantissa {
		exponent++
	}
	return mantissa(rgb[0]) | mantissa(rgb[1])<<9 | mantissa(rgb[2])<<18 | uint32(exponent)<<27
}
