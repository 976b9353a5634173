package matrix

// MaxDepth is the most matrices that a stack holds. GL asks for 32 of the modelview stack, and 2 of the others.
const MaxDepth = 64

// Stack is a matrix with those that were pushed before it.
type Stack struct {
	Top   Matrix
	below []Matrix
}

// Depth counts the matrices, with the top one.
func (s *Stack) Depth() int { return 1 + len(s.below) }

// Push saves the top matrix, unless the stack is full.
func (s *Stack) Push() bool {
	if s.Depth() == MaxDepth {
		return false
	}
	s.below = append(s.below, s.Top)
	return true
}

// Pop restores the matrix that was saved last, if there is one.
func (s *Stack) Pop() bool {
	last := len(s.below) - 1
	if last >= 0 {
		s.Top, s.below = s.below[last], s.below[:last]
	}
	return last >= 0
}
