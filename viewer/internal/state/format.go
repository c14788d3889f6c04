package state

import (
	"time"

	"github.com/hintread/hintread/hint"
)

// formatVersion must grow with any change that an older program would misread, or whose loss
// would cost the user something.
const formatVersion = 1

// maxWindowSide is beyond any screen. A larger side would only keep the window from opening.
const maxWindowSide = 1 << 14

type stateRecord struct {
	Version int          `json:"version"`
	Window  Window       `json:"window"`
	Books   []bookRecord `json:"books"`
}

type bookRecord struct {
	pathRecord
	Title    string    `json:"title,omitempty"`
	Length   hint.Pos  `json:"length,omitempty"`
	Top      hint.Pos  `json:"top"`
	At       hint.Pos  `json:"at"`
	Words    string    `json:"words,omitempty"`
	Zoom     float64   `json:"zoom,omitempty"`
	Template string    `json:"template,omitempty"`
	Read     time.Time `json:"read"`
}

func encode(s State) ([]byte, error) {
	record := stateRecord{Version: formatVersion, Window: s.Window, Books: make([]bookRecord, len(s.Books))}
	for i, b := range s.Books {
		record.Books[i] = bookRecord{
			pathRecord: recordPath(b.Path), Title: b.Title, Length: b.Length, Top: b.Place.Top, At: b.Place.At,
			Words: b.Words, Zoom: b.Zoom, Template: b.Template, Read: b.Read,
		}
	}
	return marshal(record)
}

func decode(data []byte) (State, error) {
	record, err := unmarshal[stateRecord](data, formatVersion)
	if err != nil {
		return State{}, err
	}
	s := State{Window: record.Window}
	if w := &s.Window; min(w.Width, w.Height) <= 0 || max(w.Width, w.Height) > maxWindowSide {
		w.Width, w.Height = 0, 0
	}
	for _, b := range record.Books {
		s.Books = append(s.Books, Book{
			Path: b.path(), Title: b.Title, Length: b.Length, Place: hint.Place{Top: b.Top, At: b.At},
			Words: b.Words, Zoom: max(b.Zoom, 0), Template: b.Template, Read: b.Read,
		})
	}
	return s, nil
}
