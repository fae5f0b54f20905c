// Package search finds theses by their words and facets.
//
// Each version of a thesis that is indexed takes the next row of a table in
// memory, which holds what is needed to filter, count and sort, in a few arrays
// without pointers. The row of an older version is marked dead.
//
// A run of rows makes a part: a Bleve segment with their words, and a file with
// their columns. Parts never change, but small ones are merged as they gather. A
// manifest, replaced in one step, names the parts, their dead rows and the mark
// of the catalogue that they hold.
package search
