package knuthplass

// A Tracer watches a search. Breaks are numbered within a pass, and the start
// of the paragraph is break 0.
type Tracer interface {
	Line(TracedLine)
	Break(TracedBreak)
}

// A TracedLine is a line that is good enough to be considered.
type TracedLine struct {
	At               int
	From             int32 // the break before it
	Badness, Penalty int32
	Demerits         Demerits
	LastResort       bool // it is taken at no cost, since there is no other
}

// A TracedBreak is a new active break at the end of the latest line.
type TracedBreak struct {
	Number, Previous int32
	Line             int32 // the number of the line that it ends
	Fitness          Fitness
	Hyphenated       bool
	Total            Demerits
	HasSetting       bool
	Setting          Setting
}
