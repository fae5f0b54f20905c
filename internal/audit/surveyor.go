package audit

import (
	"iter"
	"runtime"
	"strconv"
	"sync"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

// lot is how many theses are checked side by side.
const lot = 256

// Surveyor keeps a [Survey] up to date, and checks only the theses that change. It is for one goroutine at a time.
type Surveyor struct {
	last Survey
	// places finds an outcome among those of the last survey.
	places map[outcome]uint32
}

// NewSurveyor returns a surveyor of no theses yet, for standards whose lists do not change.
func NewSurveyor(standards []Standard) *Surveyor {
	s, bits := &Surveyor{places: map[outcome]uint32{}}, 0
	for _, standard := range standards {
		c := newScorecard(standard, bits)
		s.last.scorecards, bits = append(s.last.scorecards, c), c.end
	}
	return s
}

// Update returns the survey after some theses have been added or changed, which come in order
// of identifier, and some resources removed. After an error, it is as if it had not been called.
func (s *Surveyor) Update(changed iter.Seq2[vocab.Document, error], removed []string) (*Survey, error) {
	var fresh []surveyed
	var waiting []vocab.Document
	for doc, err := range changed {
		if err != nil {
			return nil, err
		}
		if waiting = append(waiting, doc); len(waiting) == lot {
			fresh, waiting = s.appendChecked(fresh, waiting), waiting[:0]
		}
	}
	fresh = s.appendChecked(fresh, waiting)

	gone := map[uint32]bool{}
	for _, id := range removed {
		if vocab.KindOf(id) == vocab.KindIdentifier {
			gone[numberOf(id)] = true
		}
	}
	theses := make([]surveyed, 0, len(s.last.theses)+len(fresh))
	for _, old := range s.last.theses {
		for len(fresh) > 0 && fresh[0].number <= old.number {
			theses, fresh = append(theses, fresh[0]), fresh[1:]
		}
		if replaced := len(theses) > 0 && theses[len(theses)-1].number == old.number; !replaced && !gone[old.number] {
			theses = append(theses, old)
		}
	}
	theses = append(theses, fresh...)
	s.last.theses = theses

	survey := s.last
	survey.summarise()
	return &survey, nil
}

func numberOf(thesis string) uint32 {
	n, _ := strconv.ParseUint(thesis[1:], 10, 32) // a thesis's identifier has eight digits
	return uint32(n)
}

func (s *Surveyor) appendChecked(theses []surveyed, docs []vocab.Document) []surveyed {
	outcomes, workers := make([]outcome, len(docs)), runtime.GOMAXPROCS(0)
	var group sync.WaitGroup
	for first := range workers {
		group.Go(func() {
			for i := first; i < len(docs); i += workers {
				outcomes[i] = s.check(docs[i])
			}
		})
	}
	group.Wait()
	for i, o := range outcomes {
		place, known := s.places[o]
		if !known {
			place = uint32(len(s.last.outcomes))
			s.places[o], s.last.outcomes = place, append(s.last.outcomes, o)
		}
		theses = append(theses, surveyed{numberOf(docs[i].ID), place})
	}
	return theses
}

func (s *Surveyor) check(doc vocab.Document) outcome {
	cards := s.last.scorecards
	if len(cards) == 0 {
		return ""
	}
	bits := make([]byte, cards[len(cards)-1].end/8+1)
	core := cards[0].core.Check(doc) // the same for every standard
	for _, c := range cards {
		c.mark(bits, doc.Record, c.combine(catalog.Candidate{Document: doc}, c.checkOwn(doc), core))
	}
	return outcome(bits)
}
