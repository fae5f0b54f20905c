package packed

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bits-and-blooms/bitset"
)

func TestKeysFindEveryString(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var list Strings
	var keys Keys
	want := map[string][]uint32{"absent": nil}
	for n := range uint32(40_000) {
		key := fmt.Sprint(random.IntN(30_000))[1:]
		want[key] = append(want[key], n)
		list.Add(key)
		if keys.Add(list.At); n%9000 == 0 {
			list.Trim()
		}
	}
	for key, items := range want {
		got := slices.DeleteFunc(slices.Collect(keys.Candidates(key)), func(n uint32) bool { return list.At(n) != key })
		if !slices.Equal(got, items) {
			t.Fatalf("%q finds %v, want %v", key, got, items)
		}
	}
}

// Each case ends with a row that does or does not make the lists change their form.
func TestListsAgreeWithSlices(t *testing.T) {
	for _, last := range [][]uint32{nil, {65534}, {65535}, {3, 1}} {
		random := rand.New(rand.NewPCG(3, 4))
		var lists Lists
		var model [][]uint32
		for r := range 200 {
			row := []uint32{random.Uint32N(5)}[:random.IntN(2)]
			if r == 150 {
				row = last
			} else if r > 190 {
				row = nil
			}
			lists.Add(row)
			model = append(model, row)
		}
		wanted := bitset.New(0).Set(0).Set(3).Set(65534).Set(65535)
		var rows []uint32
		var found, wantFound [][2]uint32
		counts, wantCounts := make([]int32, 1<<16), make([]int32, 1<<16)
		for r, row := range model {
			if got := lists.AppendRow(nil, uint32(r)); !slices.Equal(got, row) {
				t.Errorf("with %v, row %d is %v, want %v", last, r, got, row)
			}
			rows = append(rows, uint32(r))
			for _, n := range row {
				if wantCounts[n]--; wanted.Test(uint(n)) {
					wantFound = append(wantFound, [2]uint32{uint32(r), n})
				}
			}
		}
		lists.Count(rows, counts, -1)
		lists.Find(wanted, func(r, n uint32) { found = append(found, [2]uint32{r, n}) })
		if !slices.Equal(counts, wantCounts) || !slices.Equal(found, wantFound) {
			t.Errorf("with %v, the counts differ or %v is not %v", last, found, wantFound)
		}
	}
}
