// Package raster tests the fallbacks for fixed stages that a device lacks, against the same draws on a device that has them.
package raster
