package reader

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
)

// Contents is a book's outline as a tree that can be folded, filtered and walked by keys.
// Entries are numbered from 0 in reading order; -1 is no entry.
type Contents struct {
	book    *Book
	entries []entry
	filter  string
	rows    []Row // nil when they have to be worked out again
	cursor  int
	marks   []float64
}

type entry struct {
	label         hint.Label
	parent, level int
	branch, open  bool
	title         string // made on first use
}

// A Row is an entry that can be seen in the tree.
type Row struct {
	Entry, Level int
	Branch, Open bool
	Dim          bool // only there because something below it matches the filter
}

// newContents keeps the filter of an older version's contents, and its folds if the outline is alike.
func newContents(book *Book, older *Contents) *Contents {
	const fitsAtOnce = 40
	defs := &book.pages.Doc.Defs
	c := &Contents{book: book, entries: make([]entry, len(defs.Outlines)), cursor: -1}
	alike := older != nil && len(older.entries) == len(c.entries)
	for i, outline := range defs.Outlines {
		e := entry{label: defs.Labels[outline.Label], parent: i - 1, open: len(c.entries) <= fitsAtOnce}
		for e.parent >= 0 && defs.Outlines[e.parent].Depth >= outline.Depth {
			e.parent = c.entries[e.parent].parent
		}
		if e.parent >= 0 {
			e.level = c.entries[e.parent].level + 1
			c.entries[e.parent].branch = true
		}
		if alike {
			e.open, c.cursor = older.entries[i].open, older.cursor
		}
		c.entries[i] = e
	}
	if older != nil {
		c.filter = older.filter
	}
	c.marks = c.chapterMarks()
	return c
}

// SectionAt returns the entry whose section holds a position.
func (c *Contents) SectionAt(pos hint.Pos) int {
	section := -1
	for i := range c.entries {
		label := &c.entries[i].label
		if label.Placement != hint.Undefined && label.At <= pos && (section < 0 || label.At >= c.entries[section].label.At) {
			section = i
		}
	}
	return section
}

// SectionAtShare is [Contents.SectionAt] for a share of the book, from 0 to 1.
func (c *Contents) SectionAtShare(share float64) int {
	return c.SectionAt(hint.Pos(share * float64(c.book.Length())))
}

// Len returns the number of entries.
func (c *Contents) Len() int { return len(c.entries) }

// Parent returns the entry that an entry lies under.
func (c *Contents) Parent(entry int) int { return c.entries[entry].parent }

// Title returns the title of an entry.
func (c *Contents) Title(entry int) string {
	e := &c.entries[entry]
	if e.title == "" {
		if given := c.book.extras.Outline; entry < len(given) {
			e.title = hint.Printable(given[entry])
		}
		e.title = cmp.Or(e.title, c.book.text.Line(c.book.pages.Doc.Defs.Outlines[entry].Title), "(untitled)")
	}
	return e.title
}

// ChapterMarks returns where the chapters start, as shares of the book like [Reader.Progress].
func (c *Contents) ChapterMarks() []float64 { return c.marks }

// chapterMarks takes in deeper levels while there are only a few marks and would not be too many.
func (c *Contents) chapterMarks() (marks []float64) {
	const few, tooMany, deepest = 5, 100, 3
	for level := 0; level <= deepest && len(marks) < few; level++ {
		var more []float64
		for _, e := range c.entries {
			if e.level == level && e.label.Placement != hint.Undefined {
				more = append(more, c.book.Share(e.label.Place))
			}
		}
		if len(marks) > 1 && len(more) > tooMany {
			break
		}
		marks = append(marks, more...)
	}
	slices.Sort(marks)
	return marks
}

// Rows returns what the tree shows. The result must not be changed.
func (c *Contents) Rows() []Row {
	if c.rows != nil {
		return c.rows
	}
	c.rows = []Row{}
	if words := strings.Fields(c.filter); len(words) > 0 {
		c.filterRows(words)
		return c.rows
	}
	seen := make([]bool, len(c.entries))
	for i, e := range c.entries {
		if seen[i] = e.parent < 0 || seen[e.parent] && c.entries[e.parent].open; seen[i] {
			c.rows = append(c.rows, Row{Entry: i, Level: e.level, Branch: e.branch, Open: e.open})
		}
	}
	return c.rows
}

// filterRows lists the matching entries under their ancestors. An entry matches if each word is
// in its title or one above it, and some word in its own: "john 3" finds chapter 3 of John.
func (c *Contents) filterRows(words []string) {
	const longest = 64 // bits in the set of words found
	var queries []text.Query
	for _, word := range words[:min(len(words), longest)] {
		queries = append(queries, text.NewQuery(word))
	}
	found, listed := make([]uint64, len(c.entries)), make([]bool, len(c.entries))
	var list func(i int, dim bool)
	list = func(i int, dim bool) {
		if i >= 0 && !listed[i] {
			list(c.entries[i].parent, true)
			listed[i] = true
			c.rows = append(c.rows, Row{Entry: i, Level: c.entries[i].level, Dim: dim})
		}
	}
	for i := range c.entries {
		e := &c.entries[i]
		var own uint64
		for bit, query := range queries {
			if query.Matches(c.Title(i)) {
				own |= 1 << bit
			}
		}
		if found[i] = own; e.parent >= 0 {
			found[i] |= found[e.parent]
		}
		if own != 0 && found[i] == 1<<len(queries)-1 {
			list(i, false)
		}
	}
}

// SetFilter shows only the entries that match some words, each read as in a search,
// and puts the cursor on the first of them.
func (c *Contents) SetFilter(filter string) {
	if filter == c.filter {
		return
	}
	c.filter, c.rows = filter, nil
	if strings.TrimSpace(filter) == "" {
		c.Reveal(c.cursor)
	} else if first := slices.IndexFunc(c.Rows(), func(row Row) bool { return !row.Dim }); first >= 0 {
		c.cursor = c.rows[first].Entry
	}
}

// Toggle folds or unfolds an entry.
func (c *Contents) Toggle(entry int) {
	if entry >= 0 && entry < len(c.entries) {
		c.entries[entry].open, c.rows = !c.entries[entry].open, nil
	}
}

// Reveal unfolds what hides an entry, and puts the cursor on it.
func (c *Contents) Reveal(entry int) {
	for c.cursor = entry; entry >= 0; {
		if entry = c.entries[entry].parent; entry >= 0 && !c.entries[entry].open {
			c.Toggle(entry)
		}
	}
}

// RowOf returns the row of an entry, or of the nearest one above it that can be seen, or -1.
func (c *Contents) RowOf(entry int) int {
	for ; entry >= 0; entry = c.entries[entry].parent {
		if row, seen := slices.BinarySearchFunc(c.Rows(), entry, func(r Row, entry int) int { return r.Entry - entry }); seen {
			return row
		}
	}
	return -1
}

// Cursor returns the row that the keys act on, or -1.
func (c *Contents) Cursor() int { return c.RowOf(c.cursor) }

// Move moves the cursor by a number of rows, as far as there are any.
func (c *Contents) Move(rows int) {
	if all := c.Rows(); len(all) > 0 {
		c.cursor = all[min(max(c.Cursor()+rows, 0), len(all)-1)].Entry
	}
}

// Descend unfolds the entry at the cursor, or if it is open moves into it.
func (c *Contents) Descend() {
	if at := c.Cursor(); at < 0 {
		c.Move(0)
	} else if row := c.rows[at]; row.Branch && row.Open {
		c.Move(1)
	} else if row.Branch {
		c.cursor = row.Entry
		c.Toggle(row.Entry)
	}
}

// Ascend folds the entry at the cursor, or if there is nothing to fold moves to its parent.
func (c *Contents) Ascend() {
	if at := c.Cursor(); at < 0 {
		c.Move(0)
	} else if row := c.rows[at]; row.Branch && row.Open {
		c.Toggle(row.Entry)
	} else if parent := c.Parent(row.Entry); parent >= 0 {
		c.cursor = parent
	}
}
