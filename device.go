package glvk

import (
	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/logging"
)

// Options says how to open a device. Its zero value picks the best one.
type Options struct {
	// Device is a device's index or part of its name, as `glvk info` lists them. If it is empty,
	// GLVK_DEVICE is read.
	Device string
	// Logger receives warnings and, at debug level, GL errors. If it is nil, they go to standard error
	// at the level in GLVK_LOG.
	Logger *zap.Logger
	// Validate turns on Vulkan's validation layer, whose messages are logged as errors.
	Validate bool
	// Vulkan, if set, is the program's own device, to use in place of opening one. Device and Validate are then
	// ignored. The program destroys it, after closing glvk's.
	Vulkan *Vulkan
}

// Device is an open Vulkan device, from which contexts are made. The embedded device names it, locks it
// and closes it, and makes contexts and surfaces apart for a program that pairs them itself.
type Device struct {
	*frontend.Device
}

// Open opens a Vulkan device. Where there is no GPU, that is a software one such as lavapipe.
func Open(options Options) (*Device, error) {
	log := options.Logger
	if log == nil {
		log = logging.FromEnvironment()
	}
	settings := vulkan.Options{
		Device:    options.Device,
		Validate:  options.Validate,
		OnMessage: func(message string) { log.Error(message) },
		Logger:    log,
	}
	var gpu *vulkan.Device
	var err error
	if options.Vulkan != nil {
		gpu, err = vulkan.OpenBorrowed(key.Key{}, vulkan.Handles(*options.Vulkan), settings)
	} else {
		gpu, err = vulkan.Open(key.Key{}, settings)
	}
	if err != nil {
		return nil, err
	}
	return &Device{door.NewDevice(gpu, log)}, nil
}
