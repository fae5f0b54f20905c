package journal

import (
	"os"
	"reflect"
	"regexp"
	"testing"
	"time"
)

func TestReleaseUnmapsPagesAndLosesNothing(t *testing.T) {
	dir := t.TempDir() + "/journal"
	j, err := Open(dir)
	must(t, err)
	w := j.NewWriter(Cause{})
	must(t, w.Add(sample, []byte("note")))
	_, err = w.Commit(time.Unix(1, 0))
	must(t, err)
	must(t, j.Close()) // which writes a table
	j, err = Open(dir)
	must(t, err)
	defer func() { must(t, j.Close()) }()

	resident := func() bool {
		mappings, err := os.ReadFile("/proc/self/smaps")
		must(t, err)
		found := regexp.MustCompile(`(?s)journal/\d+\.sst\n.*?\nRss: +(\d+)`).FindSubmatch(mappings)
		return found != nil && string(found[1]) != "0"
	}
	for range 2 {
		var rev Revision
		err := j.Revisions(1, func(_ uint64, read Revision) error {
			rev = read
			return nil
		})
		if err != nil || !reflect.DeepEqual(rev, sample) || !resident() {
			t.Fatalf("error %v; resident: %v", err, resident())
		}
		if j.release(); resident() {
			t.Error("the table is still resident")
		}
	}
}
