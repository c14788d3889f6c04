// Package command names what the user can ask for, with the keys for it.
package command

import (
	"iter"
	"slices"
	"strings"
)

// An Action is something that the user can ask for by a key, a button or a menu.
type Action uint8

// The actions, in the order of the list of keys.
const (
	NextPage Action = iota
	PreviousPage
	FirstPage
	LastPage
	HomePage
	EnterNumber
	Back
	Forward
	NextLink
	PreviousLink
	FollowLink
	ToggleContents
	FocusContents
	StartSearch
	NextHit
	PreviousHit
	ListHits
	ToggleWholeWords
	CopySelection
	ToggleBookmark
	Highlight
	WriteNote
	ListMarks
	UndoRemoval
	ExportMarks
	ZoomIn
	ZoomOut
	ZoomReset
	ToggleDark
	ToggleSepia
	ToggleBlackNight
	ToggleScroll
	ToggleTwoPages
	ToggleComfort
	NarrowMargins
	OwnMargins
	WideMargins
	ToggleFit
	PanPage
	ToggleFullscreen
	OpenBook
	ReloadBook
	ListProblems
	SaveBook
	SavePDF
	Print
	ShowMenu
	ShowHelp
	Escape
	Quit
	actionCount
)

type entry struct {
	heading string // of the group that starts here
	text    string
	keys    string // spelled as by package keyboard, with commas between them
	anytime bool   // also without a book
	shown   bool   // the keys are only a description; a widget handles them
}

func (a Action) entry() entry {
	return [actionCount]entry{
		NextPage:     {heading: "Pages", text: "Next page", keys: "Space, PgDn, →, ↓"},
		PreviousPage: {text: "Previous page", keys: "Shift+Space, PgUp, ←, ↑"},
		FirstPage:    {text: "First page", keys: "Home"},
		LastPage:     {text: "Last page", keys: "End"},
		HomePage:     {text: "The author’s home position", keys: "Ctrl+H"},
		EnterNumber:  {text: "Go to a page", keys: "a number, Enter", shown: true},

		Back:           {heading: "Links and contents", text: "Back", keys: "Alt+←, Backspace"},
		Forward:        {text: "Forward", keys: "Alt+→"},
		NextLink:       {text: "Choose the next link", keys: "Tab"},
		PreviousLink:   {text: "Choose the previous link", keys: "Shift+Tab"},
		FollowLink:     {text: "Follow the chosen link", keys: "Enter"},
		ToggleContents: {text: "Contents", keys: "Ctrl+T, F9"},
		FocusContents:  {text: "Between sidebar and page", keys: "F6"},

		StartSearch:      {heading: "Text", text: "Search", keys: "Ctrl+F, /"},
		NextHit:          {text: "Next hit", keys: "F3, Ctrl+G"},
		PreviousHit:      {text: "Previous hit", keys: "Shift+F3, Ctrl+Shift+G"},
		ListHits:         {text: "List the hits", keys: "Ctrl+Shift+F"},
		ToggleWholeWords: {text: "Whole words only", keys: "Ctrl+Shift+W"},
		CopySelection:    {text: "Copy the selection", keys: "Ctrl+C"},

		ToggleBookmark: {heading: "Marks", text: "Bookmark this page", keys: "Ctrl+B"},
		Highlight:      {text: "Highlight the selection", keys: "Ctrl+M"},
		WriteNote:      {text: "Write a note", keys: "Ctrl+N"},
		ListMarks:      {text: "List the marks", keys: "Ctrl+Shift+B"},
		UndoRemoval:    {text: "Bring a removed mark back", keys: "Ctrl+Z"},
		ExportMarks:    {text: "Export the marks…"},

		ZoomIn:           {heading: "View", text: "Zoom in", keys: "+, Ctrl++"},
		ZoomOut:          {text: "Zoom out", keys: "-, Ctrl+-"},
		ZoomReset:        {text: "Zoom to 100%", keys: "0, Ctrl+0"},
		ToggleDark:       {text: "Dark mode", keys: "Ctrl+D", anytime: true},
		ToggleSepia:      {text: "Sepia by day", anytime: true},
		ToggleBlackNight: {text: "Pure black by night", anytime: true},
		ToggleScroll:     {text: "Continuous scrolling", keys: "Ctrl+1"},
		ToggleTwoPages:   {text: "Two pages where they fit", keys: "Ctrl+2"},
		ToggleComfort:    {text: "Comfortable line length", keys: "Ctrl+L"},
		NarrowMargins:    {text: "Narrow"},
		OwnMargins:       {text: "The book’s own"},
		WideMargins:      {text: "Wide"},
		ToggleFit:        {text: "Shrink oversize pages", keys: "Ctrl+E"},
		PanPage:          {text: "Pan an oversize page", keys: "Shift+arrows", shown: true},
		ToggleFullscreen: {text: "Full screen", keys: "F11", anytime: true},

		OpenBook:     {heading: "Books and the window", text: "Open a book", keys: "Ctrl+O", anytime: true},
		ReloadBook:   {text: "Reload", keys: "Ctrl+R, F5", anytime: true},
		ListProblems: {text: "Errors and warnings", keys: "F8", anytime: true},
		SaveBook:     {text: "Save the book…"},
		SavePDF:      {text: "Save as PDF…", keys: "Ctrl+S"},
		Print:        {text: "Print…", keys: "Ctrl+P"},
		ShowMenu:     {text: "Menu", keys: "F10", anytime: true},
		ShowHelp:     {text: "Keys", keys: "F1, ?", anytime: true},
		Escape:       {text: "Close or cancel", keys: "Esc", anytime: true},
		Quit:         {text: "Quit", keys: "Ctrl+Q", anytime: true},
	}[a]
}

// Text says what the action does.
func (a Action) Text() string { return a.entry().text }

// Heading returns the title of the group of actions that starts with this one, or "".
func (a Action) Heading() string { return a.entry().heading }

// Keys returns the keys for the action, the usual one first. An action without any is in a menu.
func (a Action) Keys() []string {
	if keys := a.entry().keys; keys != "" && a.Exists() {
		return slices.DeleteFunc(strings.Split(keys, ", "), reserved)
	}
	return nil
}

// Key returns the usual key, or "".
func (a Action) Key() string {
	if keys := a.Keys(); len(keys) > 0 {
		return keys[0]
	}
	return ""
}

// Anytime reports whether the action works without a book, and under a dialog.
func (a Action) Anytime() bool { return a.entry().anytime }

// Actions yields all actions.
func Actions() iter.Seq[Action] {
	return func(yield func(Action) bool) {
		for a := Action(0); a < actionCount && yield(a); a++ {
		}
	}
}

// ForKey returns the action that a key is bound to.
func ForKey(name string) (Action, bool) {
	for a := range Actions() {
		if !a.entry().shown && slices.Contains(a.Keys(), name) {
			return a, true
		}
	}
	return 0, false
}
