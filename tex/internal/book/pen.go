package book

import "github.com/hintread/hintread/hint"

// A pen writes colours and links. For the caller they run on through the book.
// In the format each ends with its list, and at the top level with the page. So
// the pen keeps the colour that is wanted, each list keeps the one in force,
// and a colour node is written where ink is about to be drawn in the wrong one.
type pen struct {
	w       *hint.Draft
	colours *colourTable
	chosen  hint.ColourNumber
	link    *openLink
	wanted  hint.ColourNumber // follows from the two above
}

type openLink struct {
	label  uint16
	colour hint.ColourNumber
}

// A penState is what holds in one list.
type penState struct {
	inherited, inForce hint.ColourNumber // ColourOff if it depends on where the page starts
	link               *openLink         // the one that started in this list
}

// inner returns the state at the start of a list within s.
func (s *scope) inner() penState {
	if s.top && s.inForce != hint.PageColour {
		return penState{inherited: hint.ColourOff, inForce: hint.ColourOff}
	}
	return penState{inherited: s.inForce, inForce: s.inForce}
}

func (s *scope) stale(p *pen) bool { return s.inForce != p.wanted }

func (p *pen) reset() { *p = pen{w: p.w, colours: p.colours} }

func (p *pen) decide() {
	if p.wanted = p.chosen; p.link != nil && p.chosen == hint.PageColour {
		p.wanted = p.link.colour
	}
}

// setAside takes a link away for a list that is shown elsewhere, until resume is given it.
func (p *pen) setAside() *openLink {
	link := p.link
	p.resume(nil)
	return link
}

func (p *pen) resume(link *openLink) {
	p.link = link
	p.decide()
}

// change puts a colour in force, and returns the number that a node needs for that.
func (s *scope) change(colour hint.ColourNumber) hint.ColourNumber {
	if s.inForce = colour; colour == s.inherited {
		return hint.ColourOff
	}
	return colour
}

func (p *pen) put(colour hint.ColourNumber, s *scope) {
	p.w.Node(&hint.Node{Kind: hint.KindColour, Colour: s.change(colour)})
}

// update puts the wanted colour in force.
func (p *pen) update(s *scope) {
	if s.link != nil && s.link != p.link {
		p.closeLink(s)
	}
	if s.stale(p) {
		p.put(p.wanted, s)
	}
}

// choose changes the colour. A ground is painted over spaces too, so it starts and ends at once.
func (p *pen) choose(set *hint.ColourSet, s *scope) {
	p.chosen = p.colours.number(set)
	p.decide()
	switch {
	case p.colours.hasGround(p.wanted):
		p.update(s)
	case p.colours.hasGround(s.inForce) && s.top:
		p.put(hint.PageColour, s)
	case p.colours.hasGround(s.inForce):
		p.update(s)
	}
}

// beforeBox repeats a ground at the top level, since a page may have begun.
func (p *pen) beforeBox(s *scope) {
	if s.top && p.colours.hasGround(p.wanted) {
		p.put(p.wanted, s)
	}
}

func (p *pen) beforeRule(s *scope) {
	if s.top && p.wanted != hint.PageColour {
		p.put(p.wanted, s)
	} else {
		p.update(s)
	}
}

func (p *pen) afterRule(s *scope) {
	if s.top && s.inForce != hint.PageColour && !p.colours.hasGround(s.inForce) {
		p.put(hint.PageColour, s)
	}
}

func (p *pen) startLink(label uint16, colours *hint.ColourSet, s *scope) {
	link := &openLink{label, hint.LinkColour}
	if colours != nil {
		link.colour = p.colours.number(colours)
	}
	p.endLink(s)
	p.resume(link)
	s.link = link
	p.w.Node(&hint.Node{Kind: hint.KindLink, Link: hint.Link{Label: label, Start: true, Colour: s.change(p.wanted)}})
}

func (p *pen) endLink(s *scope) {
	if p.resume(nil); s.link != nil {
		p.closeLink(s)
	}
}

func (p *pen) closeLink(s *scope) {
	p.w.Node(&hint.Node{Kind: hint.KindLink, Link: hint.Link{Label: s.link.label, Colour: s.change(p.wanted)}})
	s.link = nil
}

// leave ends the link that started in a list.
func (p *pen) leave(s *scope) {
	if s.link == nil {
		return
	}
	if s.link == p.link {
		p.resume(nil)
	}
	p.closeLink(s)
}
