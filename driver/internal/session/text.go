package session

// #include <stdlib.h>
import "C"

import "unsafe"

// NewText returns the address of a copy of a string, for the program to free.
func NewText(text string) uintptr { return uintptr(unsafe.Pointer(C.CString(text))) }
