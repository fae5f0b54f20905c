package segment

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls work for each number below n, on a few processors, until one call fails.
func Each(ctx context.Context, n int, work func(i int) error) error {
	var taken atomic.Int64
	errs := make([]error, max(1, min(n, runtime.GOMAXPROCS(0), 4)))
	run := func(worker int) {
		for i := int(taken.Add(1)); i <= n; i = int(taken.Add(1)) {
			err := ctx.Err()
			if err == nil {
				err = work(i - 1)
			}
			if err != nil {
				errs[worker] = err
				taken.Store(int64(n))
			}
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < len(errs); worker++ {
		others.Go(func() { run(worker) })
	}
	run(0)
	others.Wait()
	return cmp.Or(errs...)
}
