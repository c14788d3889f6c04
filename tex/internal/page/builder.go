package page

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
)

// contents tells how far a page has come.
type contents uint8

const (
	empty contents = iota
	insertsOnly
	boxThere
)

// A Builder moves the contributions to the main vertical list onto the current
// page, one by one, and rates each place where the page could end. When the
// page is too full or a break is forced, it hands the part above the best
// break to the output routine, and the rest is contributed again.
type Builder struct {
	*pack.Packer
	// Last is the node that was moved last, for \lastskip and its kin; nil on a new page.
	Last node.Node
	// Discards is what has been dropped at the top of this page: \pagediscards.
	Discards node.List

	list     node.List
	contents contents
	account  vbreak.Page
	maxDepth scaled.Length
	inserts  inserts
	best     int // the index in list of the best break
	bestGoal scaled.Sum

	// The observer has heard of the first contributions, up to the one that is lastSeen.
	seen     int
	lastSeen node.Node

	output   *Output
	observer Observer
}

func installBuilder(packer *pack.Packer, observer Observer, splitter *Splitter) *Builder {
	b := &Builder{Packer: packer, observer: observer}
	b.inserts = inserts{Packer: packer, account: &b.account, splitter: splitter}
	b.Keep(rewind.Value(b), rewind.Slice(&b.list), rewind.Log(&b.Discards), b.inserts.saver())
	a := &b.account
	for i, total := range []*scaled.Sum{&a.Goal, &a.Height, &a.Stretch[0], &a.Stretch[1], &a.Stretch[2], &a.Stretch[3], &a.Shrink, &a.Depth} {
		b.addTotal("page"+[...]string{"goal", "total", "stretch", "filstretch", "fillstretch", "filllstretch", "shrink", "depth"}[i], total)
	}
	b.Primitives.Add(command.Primitive{
		Name: "insertpenalties",
		Int:  func(command.Command) int32 { return int32(a.InsertPenalties) },
		Assign: func(command.Command, command.Prefixes) {
			b.Scan.OptionalEquals()
			a.InsertPenalties = int64(b.Scan.Int())
		},
	})
	return b
}

func (b *Builder) addTotal(name string, total *scaled.Sum) {
	b.Primitives.Add(command.Primitive{
		Name: name,
		Dimen: func(command.Command) node.Dimen {
			switch {
			case b.contents != empty || b.InOutput:
				return node.Fixed(scaled.Length(*total))
			case total == &b.account.Goal:
				return node.Fixed(scaled.Max)
			}
			return node.Dimen{}
		},
		Assign: func(command.Command, command.Prefixes) {
			b.Scan.OptionalEquals()
			*total = scaled.Sum(b.Scan.Length())
		},
	})
}

// Finished reports whether nothing waits to be shipped out.
func (b *Builder) Finished() bool {
	return len(b.list) == 0 && len(b.contributions().List) == 0 && b.output.shipper.deadCycles == 0
}

func (b *Builder) contributions() *nest.Level { return b.Nest.Levels()[0] }

// Build moves the contributions to the page, until they run out or the output routine starts.
func (b *Builder) Build() {
	main := b.contributions()
	if b.seen > 0 && (b.seen > len(main.List) || main.List[b.seen-1] != b.lastSeen) {
		b.seen-- // \unkern has taken back the kern that waited
	}
	for len(main.List) > 0 && !b.InOutput {
		b.Expander.Step()
		n := main.List[0]
		if b.seen == 0 {
			b.observer.Contributed(n, b.Serial, b.State.Dimen(state.Hsize), b.State.Dimen(state.Vsize))
			b.seen, b.lastSeen = 1, n
		}
		b.Last = n
		if b.contents != boxThere && startsPage(n) {
			b.start(boxThere)
			b.putBack(node.List{topGlue(b.State.Skip(node.TopSkip), node.TopSkip, n)})
			continue
		}
		if _, isKern := n.(*node.Kern); isKern && b.contents == boxThere && len(main.List) == 1 {
			return // only the next node tells whether it is a break
		}
		if penalty := b.penaltyAt(main.List); penalty < scaled.NoBreak && b.rate(penalty) {
			b.finishPage()
			continue
		}
		b.take(n)
		main.List, b.seen = main.List[1:], b.seen-1
	}
}

// penaltyAt returns the penalty for a break at the first contribution.
func (b *Builder) penaltyAt(contributions node.List) int32 {
	if b.contents != boxThere {
		return scaled.NoBreak
	}
	switch n := contributions[0].(type) {
	case *node.Penalty:
		return n.Value
	case *node.Glue:
		if node.PrecedesBreak(b.list.Last()) {
			return 0
		}
	case *node.Kern:
		if _, beforeGlue := contributions[1].(*node.Glue); beforeGlue {
			return 0
		}
	}
	return scaled.NoBreak
}

// rate considers a break after the page so far, and reports whether the page must end.
func (b *Builder) rate(penalty int32) bool {
	verdict := b.account.Consider(penalty)
	if b.State.Int(state.TracingPages) > 0 {
		b.Out.Diagnostic(func() { b.Out.FreshLine(describeBreak(&b.account, penalty, verdict)) })
	}
	if verdict.Best {
		b.best, b.bestGoal = len(b.list), b.account.Goal
		b.inserts.noteBest()
	}
	return verdict.Final
}

// take puts a node on the page, or drops it at the page's top.
func (b *Builder) take(n node.Node) {
	if b.contents != boxThere && !node.PrecedesBreak(n) {
		if b.State.Int(state.SavingVDiscards) > 0 {
			b.Discards = append(b.Discards, n)
		}
		return
	}
	switch original := n.(type) {
	case *node.Glue:
		b.account.AddSpace(original.Width)
		b.account.AddFlex(original.Stretch, original.StretchOrder, original.Shrink)
		if original.ShrinksInfinitely() {
			b.Errors.Error("It shrinks finitely now.", "Infinite glue shrinkage found on current page")
			n = withFiniteShrink(original)
		}
	case *node.Kern:
		b.account.AddSpace(original.Width)
	case *node.Insert:
		b.start(insertsOnly)
		n = b.inserts.add(original, len(b.list))
	case *node.Box, *node.Rule, *node.Object:
		item := itemOf(n)
		b.account.AddBox(item.Size, item.Depth)
	}
	b.account.LimitDepth(b.maxDepth)
	b.list = append(b.list, n)
}

// start fixes the page's goal when the first box or insert arrives.
func (b *Builder) start(with contents) {
	if b.contents == empty {
		b.account = vbreak.Page{Goal: scaled.Sum(b.State.Length(state.Vsize)), InsertPenalties: b.account.InsertPenalties}
		b.maxDepth = b.State.Length(state.MaxDepth)
		if b.State.Int(state.TracingPages) > 0 {
			b.Out.Diagnostic(func() {
				b.Out.FreshLine("%% goal height=" + format(b.account.Goal) + ", max depth=" + scaled.Format(b.maxDepth))
			})
		}
	}
	b.contents = max(b.contents, with)
}

// putBack makes a list the first contributions.
func (b *Builder) putBack(list node.List) {
	main := b.contributions()
	main.List, b.seen = slices.Concat(list, main.List), b.seen+len(list)
	if b.seen > 0 {
		b.lastSeen = main.List[b.seen-1]
	}
}

// finishPage cuts the page at its best break, and starts the next with the inserts that are held over.
func (b *Builder) finishPage() {
	b.putBack(b.list[b.best:])
	main, penalty := b.contributions(), int32(scaled.NoBreak)
	if at, isPenalty := main.List[0].(*node.Penalty); isPenalty {
		penalty, main.List[0] = at.Value, &node.Penalty{Value: scaled.NoBreak}
		b.lastSeen = main.List[b.seen-1]
	}
	b.output.prepare(penalty, b.list[:b.best])
	kept, held := b.inserts.distribute(b.list[:b.best])
	box := b.Page(kept, scaled.Length(b.bestGoal), b.maxDepth)
	b.list, b.contents, b.Last = append(b.list[:0], held...), empty, nil
	b.account.Depth, b.maxDepth, b.account.InsertPenalties = 0, 0, int64(len(held))
	b.output.start(penalty, box)
}

// resume contributes the inserts that were held over, and after them what the output routine left.
func (b *Builder) resume(left node.List) {
	b.putBack(append(b.list, left...))
	b.list, b.Discards = b.list[:0], nil
}

// ShowPage prints the current page for \showlists.
func (b *Builder) ShowPage() {
	if len(b.list) == 0 {
		return
	}
	if b.Out.FreshLine("### current page:"); b.InOutput {
		b.Out.Print(" (held over for next output)")
	}
	if b.Show.List(b.list); b.contents != empty {
		b.Out.FreshLine("total height " + describeTotals(&b.account))
		b.Out.FreshLine(" goal height " + format(b.account.Goal))
		b.inserts.show(b.list)
	}
}

func format(length scaled.Sum) string { return scaled.Format(scaled.Length(length)) }

func describeTotals(account *vbreak.Page) string {
	text := format(account.Height)
	for order, stretch := range account.Stretch {
		if stretch != 0 {
			text += " plus " + show.Flex(scaled.Length(stretch), scaled.Order(order), "")
		}
	}
	if account.Shrink != 0 {
		text += " minus " + format(account.Shrink)
	}
	return text
}

func describeBreak(account *vbreak.Page, penalty int32, v vbreak.Verdict) string {
	starred := func(n int64) string {
		if n == vbreak.Awful {
			return "*"
		}
		return fmt.Sprint(n)
	}
	text := fmt.Sprintf("%% t=%s g=%s b=%s p=%d c=%s", describeTotals(account), format(account.Goal), starred(int64(v.Badness)), penalty, starred(v.Cost))
	if v.Best {
		text += "#"
	}
	return text
}
