// Package faults tests the whole stack under failed allocations, a lost device, windows that change or
// vanish, and programs that never stop making objects or drawing.
package faults
