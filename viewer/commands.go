package viewer

import (
	"context"
	"image"
	"strings"

	"gioui.org/io/key"

	"github.com/hintread/hintread/viewer/reader"
)

// An action is something that the user can ask for by a key, a button or the menu.
type action uint8

const (
	nextPage action = iota
	previousPage
	firstPage
	lastPage
	homePage
	enterNumber
	goBack
	goForward
	nextLink
	previousLink
	followLink
	toggleContents
	focusContents
	startSearch
	nextHit
	previousHit
	copySelection
	zoomIn
	zoomOut
	zoomReset
	toggleDark
	toggleTwoPages
	toggleComfort
	toggleFit
	panPage
	toggleFullscreen
	openBook
	reloadBook
	showMenu
	showHelp
	escape
	quit
	actionCount
)

// A command is the keys of an action, with what the list of keys says of it.
type command struct {
	heading string // of the group that starts here
	text    string
	keys    []string // as shown; see [keyName]
	run     func(*viewer)
	anytime bool // also without a book
}

// commands returns the table of commands, indexed by action.
func commands() []command {
	keys := strings.Fields
	onReader := func(do func(*reader.Reader)) func(*viewer) { return func(v *viewer) { do(v.reader()) } }
	return []command{
		nextPage:     {heading: "Pages", text: "Next page", keys: keys("Space PgDn → ↓"), run: func(v *viewer) { v.reader().Turn(+1) }},
		previousPage: {text: "Previous page", keys: keys("Shift+Space PgUp ← ↑"), run: func(v *viewer) { v.reader().Turn(-1) }},
		firstPage:    {text: "First page", keys: keys("Home"), run: onReader((*reader.Reader).First)},
		lastPage:     {text: "Last page", keys: keys("End"), run: onReader((*reader.Reader).Last)},
		homePage:     {text: "The author’s home position", keys: keys("Ctrl+H"), run: onReader((*reader.Reader).Home)},
		enterNumber:  {text: "Go to a page", keys: []string{"a number", "Enter"}, run: (*viewer).startNumber},

		goBack:         {heading: "Links and contents", text: "Back", keys: keys("Alt+← Backspace"), run: onReader((*reader.Reader).Back)},
		goForward:      {text: "Forward", keys: keys("Alt+→"), run: onReader((*reader.Reader).Forward)},
		nextLink:       {text: "Choose the next link", keys: keys("Tab"), run: func(v *viewer) { v.chooseLink(+1) }},
		previousLink:   {text: "Choose the previous link", keys: keys("Shift+Tab"), run: func(v *viewer) { v.chooseLink(-1) }},
		followLink:     {text: "Follow the chosen link", keys: keys("Enter"), run: (*viewer).enter},
		toggleContents: {text: "Contents", keys: keys("Ctrl+T F9"), run: (*viewer).toggleContents},
		focusContents:  {text: "Between contents and page", keys: keys("F6"), run: (*viewer).focusContents},

		startSearch:   {heading: "Text", text: "Search", keys: keys("Ctrl+F /"), run: (*viewer).startSearch},
		nextHit:       {text: "Next hit", keys: keys("F3 Ctrl+G"), run: func(v *viewer) { v.stepSearch(+1) }},
		previousHit:   {text: "Previous hit", keys: keys("Shift+F3 Ctrl+Shift+G"), run: func(v *viewer) { v.stepSearch(-1) }},
		copySelection: {text: "Copy the selection", keys: keys("Ctrl+C"), run: (*viewer).copySelection},

		zoomIn:           {heading: "View", text: "Zoom in", keys: keys("+ Ctrl++"), run: func(v *viewer) { v.zoom(+1) }},
		zoomOut:          {text: "Zoom out", keys: keys("- Ctrl+-"), run: func(v *viewer) { v.zoom(-1) }},
		zoomReset:        {text: "Zoom to 100%", keys: keys("0 Ctrl+0"), run: func(v *viewer) { v.zoom(0) }},
		toggleDark:       {text: "Dark mode", keys: keys("Ctrl+D"), run: func(v *viewer) { toggle(&v.settings.Dark) }, anytime: true},
		toggleTwoPages:   {text: "Two pages where they fit", keys: keys("Ctrl+2"), run: func(v *viewer) { toggle(&v.settings.SinglePage) }},
		toggleComfort:    {text: "Comfortable line length", keys: keys("Ctrl+L"), run: func(v *viewer) { toggle(&v.settings.FullWidth) }},
		toggleFit:        {text: "Shrink oversize pages", keys: keys("Ctrl+E"), run: func(v *viewer) { toggle(&v.settings.Fit) }},
		panPage:          {text: "Pan an oversize page", keys: keys("Shift+arrows")},
		toggleFullscreen: {text: "Full screen", keys: keys("F11"), run: func(v *viewer) { toggle(&v.fullscreen) }, anytime: true},

		openBook:   {heading: "Books and the window", text: "Open a book", keys: keys("Ctrl+O"), run: (*viewer).chooseBook, anytime: true},
		reloadBook: {text: "Reload", keys: keys("Ctrl+R F5"), run: func(v *viewer) { v.session.Reload() }, anytime: true},
		showMenu:   {text: "Menu", keys: keys("F10"), run: (*viewer).toggleMenu, anytime: true},
		showHelp:   {text: "Keys", keys: keys("F1 ?"), run: (*viewer).toggleHelp, anytime: true},
		escape:     {text: "Close or cancel", keys: keys("Esc"), run: (*viewer).escape, anytime: true},
		quit:       {text: "Quit", keys: keys("Ctrl+Q"), run: func(v *viewer) { v.quit = true }, anytime: true},
	}
}

func toggle(setting *bool) { *setting = !*setting }

func (v *viewer) can(a action) bool {
	r := v.reader()
	switch {
	case r == nil:
		return v.commands[a].anytime
	case a == goBack:
		return r.CanGoBack()
	case a == goForward:
		return r.CanGoForward()
	}
	return true
}

func (v *viewer) do(a action) {
	if v.can(a) {
		v.Unrest()
		v.commands[a].run(v)
	}
}

// zoom goes one step in or out, or for a direction of 0 to 100%.
func (v *viewer) zoom(direction int) {
	view := v.reader().View().Zoomed(direction)
	if direction == 0 {
		view.Zoom = 100
	}
	v.reader().SetView(view)
}

func (v *viewer) sideButton(forward bool) {
	if v.dialog == nil && forward {
		v.do(goForward)
	} else if v.dialog == nil {
		v.do(goBack)
	}
}

func (v *viewer) chooseLink(direction int) {
	v.focus = onPage
	v.reader().ChooseLink(direction)
}

func (v *viewer) enter() {
	if link, chosen := v.reader().ChosenLink(); chosen {
		v.reader().Follow(link.Target)
	} else if v.search.open {
		v.stepSearch(+1)
	}
}

func (v *viewer) copySelection() {
	selection := v.reader().Selection()
	v.mail.Go(func(_ context.Context, post func(func())) {
		text := selection()
		post(func() { v.clipboard = text })
	})
}

// escape undoes one thing, the most fleeting first.
func (v *viewer) escape() {
	r, linkChosen := v.reader(), false
	if r != nil {
		_, linkChosen = r.ChosenLink()
	}
	switch {
	case v.dialog != nil:
		v.dialog = nil
	case v.focus == onContents:
		v.escapeContents()
	case v.focus == onPage && (linkChosen || r != nil && r.HasSelection()):
		r.ChooseLink(0)
		r.Deselect()
	case v.search.open:
		v.endSearch()
	case len(v.toasts) > 0:
		v.toasts = nil
	case v.contents.floating && v.contentsOpen():
		v.toggleContents()
	default:
		v.fullscreen = false
	}
}

// arrow returns the direction of an arrow key, or zero.
func arrow(name key.Name) image.Point {
	switch name {
	case key.NameLeftArrow:
		return image.Pt(-1, 0)
	case key.NameRightArrow:
		return image.Pt(+1, 0)
	case key.NameUpArrow:
		return image.Pt(0, -1)
	case key.NameDownArrow:
		return image.Pt(0, +1)
	}
	return image.Point{}
}
