package hint

// Resume returns where the content can be read again after a top-level node at
// pos that cannot be skipped, or [Document.End] if it finds no such place.
//
// It looks for the next paragraph or box, whose two-sided lists are hardly ever
// met by chance. That may be one inside the damaged node. The nodes after it
// then run into the end of a list, and the search goes on from there.
func (d *Document) Resume(pos Pos) Pos {
	const farthest = 4 << 20
	if d.Wait() != nil {
		return d.End()
	}
	data := d.content.data
	limit := min(len(data), int(pos)+farthest)
	afterList := 0
	for at := int(pos) + 1; at < limit; at++ {
		if kind := d.shapes[data[at]].kind; kind != KindPar && !kind.IsBox() && at != afterList {
			continue
		}
		s := scanner{doc: d, data: data, at: at, section: ContentSection}
		stop := at
		for s.skip(0); s.err == nil; s.skip(0) {
			if stop = s.at; stop >= limit {
				break
			}
		}
		if stop == at {
			continue
		}
		listEnd := d.listEnding(stop, int(pos))
		if listEnd == 0 {
			return Pos(at)
		}
		at, afterList = listEnd, listEnd+1 // past the end tag of the list's node
	}
	return d.End()
}

// listEnding returns the end of a list that starts after floor and whose
// payload ends at stop, or 0 if there is none.
func (d *Document) listEnding(stop, floor int) int {
	for sizeBytes := 1; sizeBytes <= 4; sizeBytes++ {
		end := stop + 1 + sizeBytes + 1
		if end > len(d.content.data) || !isList(d.shapes[d.content.data[end-1]].kind) {
			continue
		}
		s := scanner{doc: d, data: d.content.data, at: end, section: ContentSection}
		if s.skipBack(floor, 0); s.err == nil && int(s.anyList().End) == stop {
			return end
		}
	}
	return 0
}
