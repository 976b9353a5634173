// Package faults tests the whole stack under failed allocations, a lost device, windows that change or
// vanish, programs that never stop making objects or drawing, and a driver as strict as a discrete GPU's.
package faults
