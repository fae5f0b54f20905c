// Package segment keeps inverted text in Bleve's segment files. A segment never
// changes, and numbers its documents from 0, so that a match leads straight to
// a row of the caller's columns.
package segment

import (
	"context"
	"errors"

	"github.com/RoaringBitmap/roaring/v2"
	api "github.com/blevesearch/scorch_segment_api/v2"
	zap "github.com/blevesearch/zapx/v17"
)

const fieldName = "text"

var plugin zap.ZapPlugin

// Segment is safe for concurrent use until it is closed.
type Segment struct {
	shards []api.Segment
	common commonest
}

// Open maps a segment's files into memory. Bleve trusts them, so the caller checks them first.
func Open(paths []string) (*Segment, error) {
	s := &Segment{}
	for _, path := range paths {
		shard, err := plugin.Open(path)
		if err != nil {
			return nil, errors.Join(err, s.Close())
		}
		release(shard.(*zap.Segment).Data())
		s.shards = append(s.shards, shard)
	}
	return s, nil
}

// Close releases the files.
func (s *Segment) Close() (err error) {
	for _, shard := range s.shards {
		err = errors.Join(err, shard.Close())
	}
	return err
}

// Merge writes a segment with the documents of several in order, less those to
// drop from each. All have as many shards as there are paths.
func Merge(ctx context.Context, paths []string, segments []*Segment, drop []*roaring.Bitmap) error {
	cancelled := make(chan struct{})
	defer context.AfterFunc(ctx, func() { close(cancelled) })()
	return Each(ctx, len(paths), func(shard int) error {
		from := make([]api.Segment, len(segments))
		for i, s := range segments {
			from[i] = s.shards[shard]
		}
		_, _, err := plugin.Merge(from, drop, paths[shard], cancelled, nil)
		for _, old := range from {
			release(old.(*zap.Segment).Data())
		}
		if errors.Is(err, api.ErrClosed) {
			return ctx.Err()
		}
		return err
	})
}
