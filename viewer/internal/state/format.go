package state

import (
	"bytes"
	"encoding/json"
	"errors"
	"time"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// formatVersion must grow with any change that an older program would misread, or whose loss
// would cost the user something.
const formatVersion = 1

// maxWindowSide is beyond any screen. A larger side would only keep the window from opening.
const maxWindowSide = 1 << 14

// ErrNewer means that a later release wrote the state file. It is then neither used nor changed.
var ErrNewer = errors.New("written by a newer hintread, so places are not saved")

type stateRecord struct {
	Version int          `json:"version"`
	Window  Window       `json:"window"`
	Books   []bookRecord `json:"books"`
}

type bookRecord struct {
	Path      string    `json:"path"`
	PathBytes []byte    `json:"pathBytes,omitempty"` // for a path that is not UTF-8, which JSON cannot hold
	Title     string    `json:"title,omitempty"`
	Length    hint.Pos  `json:"length,omitempty"`
	Top       hint.Pos  `json:"top"`
	At        hint.Pos  `json:"at"`
	Words     string    `json:"words,omitempty"`
	Zoom      float64   `json:"zoom,omitempty"`
	Template  string    `json:"template,omitempty"`
	Read      time.Time `json:"read"`
}

func encode(s State) ([]byte, error) {
	record := stateRecord{Version: formatVersion, Window: s.Window, Books: make([]bookRecord, len(s.Books))}
	for i, b := range s.Books {
		record.Books[i] = bookRecord{
			Path: b.Path, Title: b.Title, Length: b.Length, Top: b.Place.Top, At: b.Place.At,
			Words: b.Words, Zoom: b.Zoom, Template: b.Template, Read: b.Read,
		}
		if !utf8.ValidString(b.Path) {
			record.Books[i].PathBytes = []byte(b.Path)
		}
	}
	data, err := json.MarshalIndent(record, "", "\t")
	return append(data, '\n'), err
}

func decode(data []byte) (State, error) {
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))

	// The version is read alone, since a later one may give the other fields other types.
	var header struct{ Version int }
	if err := json.Unmarshal(data, &header); err != nil {
		return State{}, err
	}
	switch {
	case header.Version > formatVersion:
		return State{}, ErrNewer
	case header.Version < 1:
		return State{}, errors.New("no version")
	}

	var record stateRecord
	if err := json.Unmarshal(data, &record); err != nil {
		return State{}, err
	}
	s := State{Window: record.Window}
	if w := &s.Window; min(w.Width, w.Height) <= 0 || max(w.Width, w.Height) > maxWindowSide {
		w.Width, w.Height = 0, 0
	}
	for _, b := range record.Books {
		if b.PathBytes != nil {
			b.Path = string(b.PathBytes)
		}
		s.Books = append(s.Books, Book{
			Path: b.Path, Title: b.Title, Length: b.Length, Place: hint.Place{Top: b.Top, At: b.At},
			Words: b.Words, Zoom: max(b.Zoom, 0), Template: b.Template, Read: b.Read,
		})
	}
	return s, nil
}
