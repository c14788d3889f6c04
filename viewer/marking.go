package viewer

import (
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/reader"
)

// longestHighlight, in bytes of content, is some twenty pages.
const longestHighlight = 200_000

// marking turns the actions on marks into changes of the notebook.
type marking struct {
	reader   *reader.Reader
	notebook *notebook.Notebook
	ask      func(...command.Request)
}

func (m marking) toggleBookmark() {
	if bookmark, found := m.notebook.BookmarkInSight(); found {
		m.notebook.Remove(bookmark)
	} else {
		m.notebook.Add(m.reader.FirstWords(), false)
	}
}

// selectedHighlight returns the highlight that the selection lies in.
func (m marking) selectedHighlight() (notebook.Entry, bool) {
	if words, selected := m.reader.Selected(); selected {
		return m.notebook.HighlightAround(words)
	}
	return notebook.Entry{}, false
}

func (m marking) addHighlight() (notebook.Entry, bool) {
	words, _ := m.reader.Selected()
	if words.Last.At-words.First.At > longestHighlight {
		m.ask(command.Notify("This selection is too long to be highlighted."))
		return notebook.Entry{}, false
	}
	return m.notebook.Add(words, true), true
}

func (m marking) toggleHighlight() {
	if highlight, found := m.selectedHighlight(); found {
		m.notebook.Remove(highlight)
	} else {
		m.addHighlight()
	}
	m.reader.Deselect()
}

// writeNote asks for the note of the selection's highlight, or without one of the page's bookmark.
// It makes that mark if need be.
func (m marking) writeNote() {
	mark, found := m.selectedHighlight()
	switch {
	case found:
	case m.reader.HasSelection():
		mark, found = m.addHighlight()
	default:
		if mark, found = m.notebook.BookmarkInSight(); !found {
			mark, found = m.notebook.Add(m.reader.FirstWords(), false), true
		}
	}
	if m.reader.Deselect(); found {
		m.ask(command.EditNote(mark.ID))
	}
}
