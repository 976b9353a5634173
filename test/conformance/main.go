// Conformance runs piglit or a list of Khronos' CTS on glvk or on a peer. Given a peer's results, it counts
// each case that the peer passes and this run does not as a miss, whatever the reason. It exits with 1 if
// known-failures.txt does not explain a failure or a miss.
//
//	go run ./test/conformance [flags] SUITE
package main

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"hash/fnv"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"sync"
	"syscall"
	"time"

	"golang.org/x/term"
)

//go:embed known-failures.txt
var knownFailures string

type options struct {
	target target
	deqp   string
	piglit string
	logs   string

	filter, skip   string
	sample         int
	failed, missed string
	against, peer  string

	results string
	resume  bool
	list    bool
	jobs    int
}

func main() {
	var o options
	flag.StringVar(&o.target.driver, "driver", "glvk", "what to test: glvk, zink or llvmpipe")
	flag.StringVar(&o.target.glvk, "glvk", "bin/glvk", "the glvk `program` whose driver is tested")
	flag.StringVar(&o.target.device, "device", "lavapipe", "the Vulkan device: lavapipe, swiftshader, or any value of GLVK_DEVICE")
	flag.BoolVar(&o.target.validate, "validate", false, "run glvk under the validation layer, whose messages fail a case")
	flag.DurationVar(&o.target.timeout, "timeout", 2*time.Minute, "the longest that one case may take")
	flag.StringVar(&o.deqp, "deqp", os.Getenv("DEQP"), "the `folder` of a surfaceless build of the CTS (default $DEQP)")
	flag.StringVar(&o.piglit, "piglit", "", "piglit's `folder` (default: Debian's)")
	flag.StringVar(&o.logs, "qpa", "", "keep dEQP's own logs, with shaders and images, in this `folder`")
	flag.Bool("everything", true, "has no effect: all of piglit is chosen from")
	flag.StringVar(&o.filter, "filter", "", "run only the cases that match this `regexp`")
	flag.StringVar(&o.skip, "skip", "", "leave out the cases that match this `regexp`")
	flag.IntVar(&o.sample, "sample", 1, "run one case in `N`, always the same ones")
	flag.StringVar(&o.failed, "failed", "", "run only the cases that failed in this results `file`")
	flag.StringVar(&o.missed, "missed", "", "run only the cases that failed or were unsupported in this results `file`")
	flag.StringVar(&o.peer, "peer", "", "count the misses against this results `file` of a peer")
	flag.StringVar(&o.against, "against", "", "as -peer, and run only the cases that passed in the `file`")
	flag.StringVar(&o.results, "results", "", "the `file` to write (default out/SUITE-DRIVER-DEVICE.tsv); failures' output goes to FILE.log")
	flag.BoolVar(&o.resume, "resume", false, "keep what the results file has, and run the rest")
	flag.BoolVar(&o.list, "list", false, "print the chosen cases without running them")
	flag.IntVar(&o.jobs, "jobs", 1, "how many processes to run at once")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: conformance [flags] SUITE\nThe suites are", suiteNames())
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() != 1 || o.sample < 1 || o.jobs < 1 || o.peer != "" && o.against != "" {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := o.run(ctx, flag.Arg(0))
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "conformance:", err)
		os.Exit(1)
	}
}

func (o *options) run(ctx context.Context, suiteName string) error {
	known, err := parseKnown(knownFailures, o.target.device)
	if err != nil {
		return err
	}
	s, err := o.openSuite(suiteName)
	if err != nil {
		return err
	}
	peer, err := readResults(cmp.Or(o.against, o.peer))
	if err != nil {
		return err
	}
	names, err := o.choose(s, peer)
	if err != nil {
		return err
	}
	if o.list {
		for _, name := range names {
			fmt.Println(name)
		}
		return nil
	}
	if err := o.target.prepare(); err != nil {
		return err
	}
	defer o.target.display.close()
	if o.results == "" {
		o.results = filepath.Join("out", fmt.Sprintf("%s-%s-%s.tsv", suiteName, o.target.driver, o.target.device))
	}
	file, err := openResults(o.results, o.resume)
	if err != nil {
		return err
	}
	remaining := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return file.results[name].status != "" })
	err = errors.Join(runAll(ctx, s, remaining, o.jobs, file), file.close())
	unexpected := summarize(os.Stdout, names, file.results, peer, known)
	fmt.Println("results:", o.results)
	if err == nil && unexpected > 0 {
		err = fmt.Errorf("%d failures or misses are not in known-failures.txt", unexpected)
	}
	return err
}

// choose returns the suite's cases that the flags leave in.
func (o *options) choose(s suite, peer map[string]result) ([]string, error) {
	names, err := s.cases()
	filter, filterErr := regexp.Compile(o.filter)
	skip, skipErr := regexp.Compile(o.skip)
	failed, failedErr := readResults(o.failed)
	missed, missedErr := readResults(o.missed)
	if err := errors.Join(err, filterErr, skipErr, failedErr, missedErr); err != nil {
		return nil, err
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		return !sampled(name, o.sample) || !filter.MatchString(name) || o.skip != "" && skip.MatchString(name) ||
			o.failed != "" && !failed[name].status.failed() ||
			o.missed != "" && !missed[name].status.fellShort() ||
			o.against != "" && peer[name].status != pass
	})
	if len(names) == 0 {
		return nil, errors.New("no case is left to run")
	}
	return names, nil
}

// sampled goes by a hash of the name. Every Nth case would follow the suites' own loops over formats and
// stages, and would change with the filter.
func sampled(name string, oneIn int) bool {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return (hash.Sum64()>>16)%uint64(oneIn) == 0
}

func runAll(ctx context.Context, s suite, names []string, jobs int, file *resultsFile) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	batches := make(chan []string, len(names))
	for batch := range slices.Chunk(names, min(s.batchSize(), len(names)/jobs+1)) {
		batches <- batch
	}
	close(batches)

	var mutex sync.Mutex
	var done, failures int
	progress := term.IsTerminal(int(os.Stderr.Fd()))
	report := func(r result) {
		mutex.Lock()
		defer mutex.Unlock()
		if err := file.add(r); err != nil {
			cancel(err)
		}
		if done++; r.status.failed() {
			failures++
		}
		if progress {
			fmt.Fprintf(os.Stderr, "\r%d of %d, %d failed\r", done, len(names), failures)
		}
	}
	var workers sync.WaitGroup
	for range jobs {
		workers.Go(func() {
			for batch := range batches {
				if ctx.Err() != nil {
					return
				}
				if err := s.run(ctx, batch, report); err != nil {
					cancel(err)
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
