package pdf

import (
	"bytes"
	"errors"
	"regexp"
	"strconv"
)

// maxHops bounds a chain of references, and the objects that one object needs in order to be read.
const maxHops = 32

// A File is a PDF file that is being read. It is not safe for concurrent use.
type File struct {
	Trailer Dict

	data    []byte
	places  map[Ref]place
	objects map[Ref]Object
	packs   map[Ref]map[Ref]Object // the contents of object streams
	reading int
}

// A place is an offset in the file, or else the object stream that holds an object.
type place struct {
	offset int
	pack   Ref
}

// Is reports whether data starts as a PDF file does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("%PDF-")) }

// Open reads the table of a file's objects, and rebuilds it if it is damaged.
func Open(data []byte) (*File, error) {
	if !Is(data) {
		return nil, errors.New("it is no PDF file")
	}
	for _, index := range []func(*File){(*File).readTables, (*File).searchObjects} {
		f := &File{Trailer: Dict{}, data: data, places: map[Ref]place{}, objects: map[Ref]Object{}, packs: map[Ref]map[Ref]Object{}}
		if index(f); f.pageTree() != nil || f.Encrypted() {
			return f, nil
		}
	}
	return nil, errors.New("the PDF file is damaged")
}

// Encrypted reports whether the file's strings and streams cannot be read as they are.
func (f *File) Encrypted() bool { return f.Trailer["Encrypt"] != nil }

// Resolve follows references. One to a missing object gives nil.
func (f *File) Resolve(object Object) Object {
	for range maxHops {
		ref, isRef := object.(Ref)
		if !isRef {
			return object
		}
		object = f.load(ref)
	}
	return nil
}

func (f *File) dict(object Object) Dict {
	dict, _ := f.Resolve(object).(Dict)
	return dict
}

func (f *File) array(object Object) Array {
	array, _ := f.Resolve(object).(Array)
	return array
}

func (f *File) integer(object Object) int {
	number, _ := f.Resolve(object).(Number)
	return int(min(max(number, -1<<31), 1<<31-1))
}

func (f *File) load(ref Ref) Object {
	object, loaded := f.objects[ref]
	at, exists := f.places[ref]
	if loaded || !exists || f.reading > maxHops {
		return object
	}
	f.objects[ref] = nil // for an object that needs itself
	f.reading++
	if at.pack != 0 {
		object = f.unpack(at.pack)[ref]
	} else if number, found := f.objectAt(at.offset); number == ref {
		object = found
	}
	f.reading--
	f.objects[ref] = object
	return object
}

func (f *File) objectAt(offset int) (Ref, Object) {
	if offset <= 0 || offset >= len(f.data) {
		return 0, nil
	}
	s := scanner{data: f.data, at: offset}
	number, _ := s.integer()
	if _, ok := s.integer(); !ok || !s.more() || !s.accept("obj") {
		return 0, nil
	}
	object := s.object(0)
	if dict, ok := object.(Dict); ok && s.more() && s.accept("stream") {
		_ = s.accept("\r\n") || s.accept("\n") || s.accept("\r")
		object = &Stream{dict, streamData(f.data[s.at:], f.integer(dict["Length"]))}
	}
	return Ref(number), object
}

func streamData(rest []byte, length int) []byte {
	if s := (scanner{data: rest, at: length}); length >= 0 && s.more() && s.accept("endstream") {
		return rest[:length]
	}
	data, _, _ := bytes.Cut(rest, []byte("endstream"))
	return data
}

func (f *File) unpack(pack Ref) map[Ref]Object {
	if objects, done := f.packs[pack]; done {
		return objects
	}
	objects := map[Ref]Object{}
	f.packs[pack] = objects
	stream, ok := f.load(pack).(*Stream)
	if !ok {
		return objects
	}
	data, _ := f.Decode(stream)
	index, first, end := scanner{data: data}, f.integer(stream.Dict["First"]), 0
	for range f.integer(stream.Dict["N"]) {
		number, _ := index.integer()
		offset, ok := index.integer()
		if !ok || offset > len(data) || first+offset < end {
			break
		}
		s := scanner{data: data, at: first + offset}
		objects[Ref(number)] = s.object(0)
		end = s.at
	}
	return objects
}

// readTables reads the cross-reference tables from the newest to the oldest.
func (f *File) readTables() {
	const keyword = "startxref"
	last := bytes.LastIndex(f.data, []byte(keyword))
	if last < 0 {
		return
	}
	s := scanner{data: f.data, at: last + len(keyword)}
	newest, _ := s.integer()
	seen := map[int]bool{}
	for pending := []int{newest}; len(pending) > 0; pending = pending[1:] {
		offset := pending[0]
		if offset <= 0 || offset >= len(f.data) || seen[offset] {
			continue
		}
		seen[offset] = true
		trailer := f.readTable(offset)
		for key, value := range trailer {
			if f.Trailer[key] == nil {
				f.Trailer[key] = value
			}
		}
		pending = append(pending, f.integer(trailer["XRefStm"]), f.integer(trailer["Prev"]))
	}
}

func (f *File) note(number int, at place) {
	if _, newer := f.places[Ref(number)]; !newer {
		f.places[Ref(number)] = at
	}
}

func (f *File) readTable(offset int) (trailer Dict) {
	s := scanner{data: f.data, at: offset}
	if !s.more() || !s.accept("xref") {
		_, object := f.objectAt(offset)
		if stream, ok := object.(*Stream); ok {
			f.readTableStream(stream)
			trailer = stream.Dict
		}
		return trailer
	}
	for first, ok := s.integer(); ok; first, ok = s.integer() {
		count, _ := s.integer()
		for i := range count {
			offset, _ := s.integer()
			if _, ok := s.integer(); !ok || !s.more() {
				return nil
			}
			if string(s.word()) == "n" {
				f.note(first+i, place{offset: offset})
			}
		}
	}
	if s.accept("trailer") {
		trailer, _ = s.object(0).(Dict)
	}
	return trailer
}

func (f *File) readTableStream(stream *Stream) {
	const maxObjects = 1 << 23 // PDF's own limit
	data, _ := f.Decode(stream)
	widths, runs := f.array(stream.Dict["W"]), f.array(stream.Dict["Index"])
	if runs == nil {
		runs = Array{Number(0), stream.Dict["Size"]}
	}
	if len(widths) != 3 || f.integer(widths[1]) <= 0 {
		return
	}
	field := func(index, otherwise int) (value int) {
		width := min(f.integer(widths[index]), len(data))
		if width <= 0 {
			return otherwise
		}
		for _, c := range data[:width] {
			value = value<<8 | int(c)
		}
		data = data[width:]
		return value
	}
	for ; len(runs) >= 2; runs = runs[2:] {
		first, count := f.integer(runs[0]), f.integer(runs[1])
		for i := 0; i < count && len(data) > 0 && len(f.places) < maxObjects; i++ {
			switch kind, where, _ := field(0, 1), field(1, 0), field(2, 0); kind {
			case 1:
				f.note(first+i, place{offset: where})
			case 2:
				f.note(first+i, place{pack: Ref(where)})
			}
		}
	}
}

// searchObjects finds the objects and the catalogue of a file whose tables are wrong.
func (f *File) searchObjects() {
	var found []Ref
	for _, match := range regexp.MustCompile(`(\d+)\s+\d+\s+obj\b`).FindAllSubmatchIndex(f.data, -1) {
		number, _ := strconv.Atoi(string(f.data[match[2]:match[3]]))
		f.places[Ref(number)] = place{offset: match[0]}
		found = append(found, Ref(number))
	}
	for i := 0; i < len(found); i++ {
		switch object := f.load(found[i]).(type) {
		case *Stream:
			if object.Dict["Type"] != Name("ObjStm") || f.packs[found[i]] != nil {
				continue
			}
			for ref := range f.unpack(found[i]) {
				f.note(int(ref), place{pack: found[i]})
				found = append(found, ref)
			}
		case Dict:
			if object["Type"] == Name("Catalog") {
				f.Trailer["Root"] = found[i]
			}
		}
	}
}
