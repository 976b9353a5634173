// Package legacy tests fixed-function GL. Expected values come from the equations of GL 2.1.
package legacy
