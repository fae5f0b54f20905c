// Package index keeps triples so that any pattern of them can be
// matched, counted and paged.
//
// An [Index] is changed a resource at a time, and each change gives a new
// [Snapshot] that shares most of its memory with the last. Terms are numbered, and
// each predicate has two sorted columns of pairs of numbers, one for each
// direction, packed to about 6 bytes a triple. An index that is opened on a folder
// leaves long literals there, and can be saved so that it need not be built again.
// What is saved is mapped, except on Windows: only later changes and the pages
// that are read take memory.
package index
