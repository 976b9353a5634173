package builtin

// Arguments holds the arguments of a texture function by role. One that it does not take is the zero value.
type Arguments[T comparable] struct {
	Sampler, Coordinates, Reference, Level, Sample, GradientX, GradientY, Offset, Bias, Component T
}

// roles pairs each argument that may follow the coordinates, in order, with its flag.
func (a *Arguments[T]) roles(l *Lookup) ([8]*T, [8]*bool) {
	return [...]*T{&a.Reference, &a.Level, &a.Sample, &a.GradientX, &a.GradientY, &a.Offset, &a.Bias, &a.Component},
		[...]*bool{&l.Reference, &l.Level, &l.Sample, &l.Gradients, &l.Gradients, &l.Offset, &l.Bias, &l.Component}
}

// ArgumentsOf sorts the arguments of a call into their roles.
func ArgumentsOf[T comparable](l *Lookup, list []T) (a Arguments[T]) {
	a.Sampler, list = list[0], list[1:]
	if l.HasCoordinates() {
		a.Coordinates, list = list[0], list[1:]
	}
	values, taken := a.roles(l)
	for i, value := range values {
		if *taken[i] {
			*value, list = list[0], list[1:]
		}
	}
	return a
}

// List returns the arguments in the order of a call, and notes in l which there are.
func (a Arguments[T]) List(l *Lookup) []T {
	var absent T
	list := []T{a.Sampler}
	if l.HasCoordinates() {
		list = append(list, a.Coordinates)
	}
	values, taken := a.roles(l)
	for i, value := range values {
		if *taken[i] = *value != absent; *taken[i] {
			list = append(list, *value)
		}
	}
	return list
}
