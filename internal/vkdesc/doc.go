// Package vkdesc holds the descriptions that pass between the translation and the backend: what a device
// can do, and pipeline state. They are plain values, with neither cgo nor any of GL.
package vkdesc
