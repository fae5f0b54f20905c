package search

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/sync/errgroup"

	"example.org/etdgraph/catalog/internal/search/segment"
	"example.org/etdgraph/catalog/internal/wire"
)

const (
	// version is raised whenever the same theses would give other files.
	version = 5

	manifestName = "manifest"
)

// format names the version and the fields, since the files know fields by number.
func format() string {
	name := fmt.Sprint("search ", version, FacetKeys())
	for _, f := range textFields {
		name += " " + string(f.Key)
	}
	return name
}

func (x *Index) rowsPath(p *part) string {
	return filepath.Join(x.dir, fmt.Sprintf("%08d.rows", p.serial))
}

func (x *Index) textPaths(p *part) []string {
	paths := make([]string, p.shards)
	for i := range paths {
		paths[i] = filepath.Join(x.dir, fmt.Sprintf("%08d-%d.zap", p.serial, i))
	}
	return paths
}

// save makes the parts in use durable as of a mark, and deletes the others.
func (x *Index) save(mark string) error {
	var w wire.Writer
	w.String(format())
	w.String(mark)
	w.Count(len(x.parts))
	for _, p := range x.parts {
		if err := x.saveRows(p); err != nil {
			return err
		}
		w.Uint(p.serial)
		w.Count(p.shards)
		w.Uint(uint64(p.textSum))
		w.Uint(uint64(p.rowsSum))
		dead := x.dead(p).ToArray()
		w.Count(len(dead))
		for _, doc := range dead {
			w.Uint(uint64(doc))
		}
	}
	path := filepath.Join(x.dir, manifestName)
	if err := writeSynced(path+".new", binary.BigEndian.AppendUint32(w, crc32.ChecksumIEEE(w))); err != nil {
		return err
	}
	if err := os.Rename(path+".new", path); err != nil {
		return err
	}
	return x.sweep()
}

func (x *Index) load() (err error) {
	data, err := os.ReadFile(filepath.Join(x.dir, manifestName))
	if err != nil {
		return err
	}
	end := len(data) - crc32.Size
	if end < 0 || crc32.ChecksumIEEE(data[:end]) != binary.BigEndian.Uint32(data[end:]) {
		return wire.ErrDamaged
	}
	r := wire.NewReader(data[:end])
	if r.String() != format() {
		return errors.New("the index is of another version")
	}
	// Checking the text takes about as long as reading the rows, so it goes on beside.
	var texts errgroup.Group
	texts.SetLimit(2)
	defer func() { err = errors.Join(err, texts.Wait()) }()
	mark := r.String()
	for range r.Count() {
		p := &part{saved: true, serial: r.Uint(), shards: int(r.Uint()), textSum: uint32(r.Uint()), rowsSum: uint32(r.Uint())}
		if err := x.loadRows(p); err != nil {
			return err
		}
		texts.Go(func() error { return x.loadText(p) })
		x.parts, x.serial = append(x.parts, p), max(x.serial, p.serial)
		for range r.Count() {
			doc := r.Uint()
			if doc >= uint64(len(p.rows)) {
				return wire.ErrDamaged
			}
			x.table.kill(p.rows[doc])
		}
	}
	x.table.trim()
	x.state = State{Complete: mark, Begun: mark}
	return r.Err()
}

func (x *Index) loadRows(p *part) error {
	data, err := os.ReadFile(x.rowsPath(p))
	if err != nil {
		return err
	} else if crc32.ChecksumIEEE(data) != p.rowsSum {
		return wire.ErrDamaged
	}
	p.rows, err = x.table.decode(data)
	return err
}

func (x *Index) loadText(p *part) error {
	sum, err := checksum(x.textPaths(p))
	if err != nil {
		return err
	} else if sum != p.textSum {
		return wire.ErrDamaged
	}
	p.text, err = segment.Open(x.textPaths(p))
	return err
}

// openText opens the text of a part that has just been written.
func (x *Index) openText(p *part) (err error) {
	if p.textSum, err = checksum(x.textPaths(p)); err != nil {
		return err
	}
	p.text, err = segment.Open(x.textPaths(p))
	return err
}

// saveRows writes the rows of a part, unless that is done.
func (x *Index) saveRows(p *part) error {
	if p.saved {
		return nil
	}
	data := x.table.encode(p.rows)
	err := writeSynced(x.rowsPath(p), data)
	p.rowsSum, p.saved = crc32.ChecksumIEEE(data), err == nil
	return err
}

// sweep deletes what a merge has replaced or a crash has left.
func (x *Index) sweep() error {
	keep := map[string]bool{filepath.Join(x.dir, manifestName): true}
	for _, p := range x.parts {
		for _, path := range append(x.textPaths(p), x.rowsPath(p)) {
			keep[path] = true
		}
	}
	entries, err := os.ReadDir(x.dir)
	for _, e := range entries {
		if path := filepath.Join(x.dir, e.Name()); !keep[path] {
			err = errors.Join(err, os.RemoveAll(path))
		}
	}
	return err
}

func checksum(paths []string) (uint32, error) {
	sum := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			return 0, err
		}
		_, err = io.Copy(sum, file)
		if err := errors.Join(err, file.Close()); err != nil {
			return 0, err
		}
	}
	return sum.Sum32(), nil
}

func writeSynced(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Sync(), file.Close())
}
