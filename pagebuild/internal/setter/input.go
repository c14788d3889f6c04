package setter

import "github.com/hintread/hintread/hint"

// An input reads nodes within the limits of depth and work. The first error
// sticks and ends all loops.
type input struct {
	doc    *hint.Document
	walker hint.Walker
	budget int // items that may still be made
	err    error
}

func (in *input) restart(budget int) { in.walker, in.budget, in.err = in.doc.Walker(), budget, nil }

func (in *input) fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

// spend takes items from the budget and reports whether setting can go on.
func (in *input) spend(items int, pos hint.Pos) bool {
	if in.budget -= items; in.budget < 0 && in.err == nil {
		in.err = hint.Limitf(pos, "a paragraph or box has more than %d parts", hint.MaxItems)
	}
	return in.err == nil
}

// next is the cursor's Next, and pays for the node.
func (in *input) next(c *hint.Cursor, n *hint.Node) bool {
	if in.err != nil {
		return false
	}
	if !c.Next(n) {
		in.fail(c.Err())
		return false
	}
	return in.spend(1, n.Pos)
}

// enter starts a nested list, which leave ends.
func (in *input) enter(list hint.List) hint.Cursor { return in.walker.Enter(list) }

func (in *input) leave() { in.walker.Leave() }
