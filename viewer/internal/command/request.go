package command

import (
	"image"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/viewer/reader"
)

// A Request is what a widget asks of the window: an [Action], or one of the types below.
type Request interface{ request() }

// Focus asks for the keys to go to a part of the window.
type Focus uint8

// The parts that can have the keys, unless a dialog is open.
const (
	OnPage Focus = iota
	OnSidebar
	OnSearch
)

// Open asks for the book at a path, or for "" the guide.
type Open struct{ Path string }

// Visit asks for the address of a link, which is unchecked, to be shown to the user.
type Visit struct{ Address string }

// Browse asks for an address that the user has agreed to.
type Browse struct{ Address web.Address }

// Copy asks for text to be put on the clipboard.
type Copy string

// ContextMenu asks for the menu of what can be done at a point of the page.
type ContextMenu struct{ At image.Point }

// EditNote asks for the note of the mark with an ID to be edited.
type EditNote string

// Save asks for what an action makes to be written to a file.
type Save struct {
	What  Action
	Path  string
	Paper reader.Paper // for a PDF file
}

// EditPlace asks for the source of a place to be opened in the editor.
type EditPlace hint.Place

// EditLine asks for a line of a file to be opened in the editor.
type EditLine struct {
	File string
	Line int
}

// Dismiss asks for the open dialog to be closed.
type Dismiss struct{}

// Notify asks for a notice to be shown.
type Notify string

// Picked says that the reader has gone to an entry of the sidebar.
type Picked struct{}

// Selected says that the user has finished selecting text.
type Selected struct{}

func (Action) request()      {}
func (Focus) request()       {}
func (Open) request()        {}
func (Visit) request()       {}
func (Browse) request()      {}
func (Copy) request()        {}
func (ContextMenu) request() {}
func (EditNote) request()    {}
func (Save) request()        {}
func (EditPlace) request()   {}
func (EditLine) request()    {}
func (Dismiss) request()     {}
func (Notify) request()      {}
func (Selected) request()    {}
func (Picked) request()      {}
