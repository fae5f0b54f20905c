package vocab

import (
	"iter"
	"slices"

	"example.org/etdgraph/graph"
)

// Key names a field. It is the JSON-LD term, the plain spreadsheet column, and
// the name used in flags and filters.
type Key string

// Kind is the sort of value that a field holds.
type Kind uint8

// The kinds of value.
const (
	KindText         Kind = iota + 1 // one line of text
	KindProse                        // text whose paragraphs are kept
	KindIdentifier                   // D and eight digits
	KindChoice                       // one of the field's Choices
	KindBoolean                      // "true" or "false"
	KindDate                         // YYYY, YYYY-MM or YYYY-MM-DD
	KindLanguage                     // an ISO 639-3 code
	KindIRI                          // an absolute IRI
	KindIRIOrText                    // an absolute IRI, or else text
	KindDCMIType                     // one of the field's Choices, published as its DCMI IRI
	KindPerson                       // a link to a person
	KindOrganization                 // a link to an organisation
	KindTopic                        // a link to a topic
	KindDegree                       // a link to a degree
	KindLevel                        // a link to a level, one of the field's Choices
)

// IsLink reports whether values of this kind stand for an [Entity].
func (k Kind) IsLink() bool {
	return k == KindPerson || k == KindOrganization || k == KindTopic || k == KindDegree || k == KindLevel
}

// Field is one row of the field table.
type Field struct {
	Key Key
	// Label is what cataloguers and readers call the field.
	Label string
	// Definition is one sentence on what the field holds.
	Definition string
	Predicate  graph.Term
	// Also is a true property written beside a Predicate that CSU took from a class.
	Also graph.Term
	Kind Kind
	// Choices lists the values of a closed field. It must not be modified.
	Choices []string
	// Single fields hold one value at most.
	Single bool
	// Tagged fields keep a language tag on their values.
	Tagged bool
	// Searched fields are searched by default.
	Searched bool
	// Facet fields can be browsed and filtered by.
	Facet bool
	// Private fields are never public.
	Private bool
}

// Fields returns every field of a thesis, in the order in which they are written.
func Fields() iter.Seq[Field] { return slices.Values(table[:]) }

// Field returns the field that k names.
func (k Key) Field() (Field, bool) {
	if f := byKey[k]; f != nil {
		return *f, true
	}
	return Field{}, false
}

// Label returns the label of the field that k names, or else k itself.
func (k Key) Label() string {
	if f := byKey[k]; f != nil {
		return f.Label
	}
	return string(k)
}

var byKey = func() map[Key]*Field {
	m := make(map[Key]*Field, len(table))
	for i := range table {
		m[table[i].Key] = &table[i]
	}
	return m
}()
