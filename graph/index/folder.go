package index

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"example.org/etdgraph/graph/index/internal/column"
	"example.org/etdgraph/graph/index/internal/saved"
	"example.org/etdgraph/graph/index/internal/terms"
)

const (
	// savedFile names its file of long literals, which may have grown since.
	savedFile = "triples"
	// The index's other files start so. It leaves the rest of its folder alone.
	filePrefix = "triples-"
	format     = "etdgraph triple index 2"
)

// Open returns the index that was last saved in a folder, or an empty one if that
// is missing, damaged or of another version. The caller must close it.
func Open(dir string) (*Index, error) {
	x := &Index{dir: dir}
	if x.load() == nil {
		x.sweep()
		return x, nil
	}
	if x.literals != nil {
		_ = x.literals.Close() // it is about to be removed
	}
	if err := x.Clear(); err != nil {
		return nil, err
	}
	return x, nil
}

// Clear empties the index and forgets what was saved. Earlier snapshots go on working.
func (x *Index) Clear() error {
	if x.dir == "" {
		*x = *New()
		return nil
	}
	if err := os.MkdirAll(x.dir, 0o700); err != nil {
		return err
	}
	if err := os.Remove(filepath.Join(x.dir, savedFile)); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	literals, err := os.CreateTemp(x.dir, filePrefix+"literals-")
	if err != nil {
		return err
	}
	// The old files are closed and unmapped once no snapshot needs them.
	x.literals = literals
	x.start(terms.NewShelf(literals, 0))
	x.sweep()
	return nil
}

// sweep removes what earlier indexes and broken-off saves have left. What it cannot remove does no harm.
func (x *Index) sweep() {
	entries, _ := os.ReadDir(x.dir)
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), filePrefix) && e.Name() != filepath.Base(x.literals.Name()) {
			_ = os.Remove(filepath.Join(x.dir, e.Name()))
		}
	}
}

// Save writes the current snapshot for [Open] to find. The last save stays whole until this one is.
//
// Later snapshots read the saved file, so the memory of earlier ones is freed with them.
func (x *Index) Save() error {
	if x.dir == "" {
		return errors.New("the index has no folder")
	}
	path := filepath.Join(x.dir, savedFile)
	if last := x.current.mapping; last != nil {
		defer last.Release()
		// Damage since the last save must not be copied under a new checksum.
		if err := saved.Check(path); err != nil {
			x.shelf.MarkDamaged()
			return err
		}
	}
	if err := errors.Join(x.shelf.Flush(), x.literals.Sync()); err != nil {
		return err
	}
	file, err := os.CreateTemp(x.dir, filePrefix+"new-")
	if err != nil {
		return err
	}
	if err = errors.Join(x.write(saved.NewWriter(file)), file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	if x.deleted() {
		// Whoever deleted the files wanted what was in them gone.
		return errors.Join(errors.New("the index was deleted while it was open"), os.Remove(path))
	}
	return x.load()
}

func (x *Index) write(w *saved.Writer) error {
	defer runtime.KeepAlive(x.current.mapping)
	w.String(format)
	w.String(filepath.Base(x.literals.Name()))
	w.Uint64(uint64(x.shelf.Size()))
	w.String(x.current.mark)
	w.Int(x.removed)
	x.dictionary.Save(w)
	x.current.owners.Save(w)
	w.Int(len(x.current.predicates))
	for _, p := range x.current.predicates {
		w.Int(int(p.id))
		p.bySubject.Save(w)
		p.byObject.Save(w)
	}
	return w.Close()
}

func (x *Index) deleted() bool {
	if x.dir == "" {
		return false
	}
	_, err := os.Stat(x.literals.Name())
	return errors.Is(err, os.ErrNotExist)
}

// load makes what was saved the current snapshot.
func (x *Index) load() error {
	r, err := saved.Open(filepath.Join(x.dir, savedFile))
	if err != nil {
		return err
	}
	version, name, size := r.String(), filepath.Base(r.String()), int64(r.Uint64())
	if version != format || !strings.HasPrefix(name, filePrefix) {
		return saved.ErrDamaged
	}
	if x.shelf == nil {
		if err := x.openShelf(name, size); err != nil {
			return err
		}
	}
	mark, removed, dictionary := r.String(), r.Int(), terms.Load(r, x.shelf)
	t := &tables{owners: column.Load(r)}
	for range r.Count() {
		t.push(&predicate{uint32(r.Int()), column.Load(r), column.Load(r)})
	}
	if err := r.Close(); err != nil {
		return err
	}
	x.removed, x.dictionary = removed, dictionary
	x.current = &Snapshot{tables: t, mark: mark, terms: dictionary.View, mapping: r.Mapping}
	return nil
}

// openShelf opens a file of long literals, and cuts off those that were not saved.
func (x *Index) openShelf(name string, size int64) (err error) {
	if x.literals, err = os.OpenFile(filepath.Join(x.dir, name), os.O_RDWR, 0); err != nil {
		return err
	}
	if info, err := x.literals.Stat(); err != nil || info.Size() < size {
		return saved.ErrDamaged
	}
	x.shelf = terms.NewShelf(x.literals, size)
	return x.literals.Truncate(size)
}

// Close releases the folder without saving. Snapshots can no longer read long literals.
// If one has met damage, what was saved is forgotten.
func (x *Index) Close() error {
	if x.dir == "" {
		return nil
	}
	if x.shelf.Damaged() {
		_ = os.Remove(filepath.Join(x.dir, savedFile)) // there may be none
	}
	return x.literals.Close()
}
