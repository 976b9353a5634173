package vulkan

import (
	"cmp"
	"fmt"
	"os"
	"sync"
	"unsafe"

	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan/internal/diskcache"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/vkdesc"
)

// Options says how to open a device. The zero value follows the environment.
type Options struct {
	// Device is an index, or a part of a device's or a driver's name. Empty means $GLVK_DEVICE, or else
	// the best device.
	Device string
	// Disable names capabilities to turn off, or "all". It adds to $GLVK_DISABLE.
	Disable []string
	// Keep names capabilities that "all" leaves on.
	Keep []string
	// Validate turns on the validation layer with its synchronization checks, as GLVK_VALIDATE=1 does.
	Validate bool
	// OnMessage hears the layer's warnings and errors, on any goroutine. Nil prints them to stderr.
	OnMessage func(string)
	// Logger may be nil.
	Logger *zap.Logger
	// CacheDir is the disk cache's folder, or "off". Empty means $GLVK_CACHE, or else glvk in the user's
	// cache folder.
	CacheDir string

	queueLock sync.Locker
}

// Device is an open Vulkan device with one list of commands.
type Device struct {
	dirty dirtyBits
	// pressed means that Pace has something to do.
	pressed  bool
	err      error
	stats    Stats
	observer inspect.Observer

	// The state that callers set, and what the list has seen of it.
	program     *Program
	compute     *Program
	key         pipelineKey
	baking      baking
	vertices    vertexState
	fixed       fixedState
	stages      stage.Each[stageState]
	recorded    recordedState
	last        lastDraw
	pass        pass
	ahead       aheadState
	targets     targetState
	feedback    feedbackState
	queries     queryState
	indirect    [2]indirectRead
	labels      []string
	descriptors descriptorCache

	timeline
	queue           queue
	hazards         hazards
	memory          map[poolKey][]*block
	memoryCeiling   uint64 // 0 is none
	stream, staging ring
	uploads         uploadGroup
	hoarders        []*Buffer
	imageHoarders   []*Image
	zeros, sink     *storage
	readback        *storage
	// noLimit is a count that limits no indirect draw, and countedIn the last batch with a real one.
	noLimit          *storage
	countedIn        Serial
	attachmentCopies [vkdesc.MaxColorAttachments]attachmentCopy
	pipelines        pipelineState
	layouts          layoutCache
	passObjects      passObjects
	// sampleReaders resolve depth and stencil where no pass can.
	sampleReaders [2]*Program
	samplers      samplerCache
	live          map[resource]struct{}
	lastID        uint64
	shared        sharedState

	instance *instance
	physical *native.Physical
	vk       *native.Device
	info     Info
	caps     vkdesc.Capabilities
	tuning   tuning
	table    []Capability
	cache    *diskcache.Cache
	log      *zap.Logger
	closed   bool
}

// resource is anything that Close must release if the caller has not.
type resource interface{ Release() }

const swapchainExtension = "VK_KHR_swapchain"

// Open opens a device. The key keeps other modules out.
func Open(_ key.Key, o Options) (*Device, error) {
	i, err := newInstance(o.listener())
	if err != nil {
		return nil, err
	}
	return openOn(i, &o)
}

// openOn takes over an instance.
func openOn(i *instance, o *Options) (*Device, error) {
	d := &Device{instance: i, log: cmp.Or(o.Logger, zap.NewNop()), live: map[resource]struct{}{}, memory: map[poolKey][]*block{}}
	if err := d.open(o); err != nil {
		i.Destroy()
		return nil, err
	}
	d.log.Debug("opened a Vulkan device", zap.String("name", d.info.Name), zap.String("driver", d.info.DriverVersion))
	return d, nil
}

func (o *Options) listener() func(string) {
	if setting := os.Getenv("GLVK_VALIDATE"); !o.Validate && (setting == "" || setting == "0") {
		return nil
	}
	if o.OnMessage != nil {
		return o.OnMessage
	}
	return func(message string) { fmt.Fprintln(os.Stderr, "glvk: validation:", message) }
}

func (d *Device) open(o *Options) (err error) {
	var passedOver []Info
	if d.info, passedOver, err = choose(d.instance.describe(), cmp.Or(o.Device, os.Getenv("GLVK_DEVICE"))); err != nil {
		return err
	}
	if len(passedOver) > 0 {
		d.log.Warn(passedOverText(d.info, passedOver))
	}
	d.physical = d.instance.devices[d.info.Index]
	extensions, features, err := d.negotiate(append([]string{os.Getenv("GLVK_DISABLE")}, o.Disable...), o.Keep)
	if err != nil {
		return err
	}
	if d.canPresent() {
		extensions = append(extensions, swapchainExtension)
	}
	if d.vk, err = d.physical.NewDevice(extensions, features); err != nil {
		return fmt.Errorf("%w: %s does not open (%v)", ErrNoDevice, d.info.Name, err)
	}
	d.initSharing(extensions, features)
	if d.queue.using = o.queueLock; o.queueLock == nil {
		d.queue.using = new(sync.Mutex)
	}
	if err := d.queue.start(d.vk, d.log, &d.tuning); err != nil {
		d.vk.Close()
		return err
	}
	d.cache = openCache(cmp.Or(o.CacheDir, os.Getenv("GLVK_CACHE")), &d.info)
	d.serial, d.pass.id, d.uploads.id = 1, 1, 1
	d.batch, d.limits = new(batch), usualBatches
	if d.tuning.smallBatches {
		d.limits = smallBatches
	}
	d.initPipelines()
	d.initBaking()
	d.initState()
	return nil
}

func (d *Device) canPresent() bool {
	return d.instance.extensions[surfaceExtension] && d.physical.Extensions[swapchainExtension]
}

// Info describes the device.
func (d *Device) Info() Info { return d.info }

// Instance returns the VkInstance, for a window library to make a surface with.
func (d *Device) Instance() unsafe.Pointer { return d.instance.Pointer() }

// Close waits for the GPU and frees everything, released or not. The device then acts as a lost one.
func (d *Device) Close() {
	if d.closed {
		return
	}
	d.Finish()
	d.pipelines.building.Wait()
	for r := range d.live {
		r.Release()
	}
	d.dropUnusedShaders(0)
	d.retireInterfaces()
	d.queue.stop()
	d.closeRing(&d.stream)
	d.closeRing(&d.staging)
	d.retireStorage(d.zeros)
	d.retireStorage(d.sink)
	d.retireStorage(d.noLimit)
	d.retireStorage(d.readback)
	d.closeQueries()
	d.retireDescriptors()
	d.retireSamplers()
	d.closeLayouts()
	d.closePassObjects()
	d.closeTimeline()
	d.freeUnusedBlocks()
	d.saveNeeds()
	d.cache.Wait()
	d.vk.Close()
	d.instance.Destroy()
	d.closed = true
}

// Settle waits until nothing runs in the background: submitted work, pipeline builds and writes to the
// disk cache. It submits nothing. A C program must call it before exit runs the driver's destructors.
func (d *Device) Settle() {
	if !d.closed {
		d.await(inspect.WaitAsked, d.serial-1, forever)
		d.pipelines.building.Wait()
		d.saveNeeds()
		d.cache.Wait()
	}
}

// newID returns a number that nothing else has had. Vulkan may give a new object an old one's handle,
// so caches go by these.
func (d *Device) newID() uint64 {
	d.lastID++
	return d.lastID
}
