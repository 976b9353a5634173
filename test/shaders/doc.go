// Package shaders tests, on a device, that compiled shaders compute what GLSL says.
package shaders
