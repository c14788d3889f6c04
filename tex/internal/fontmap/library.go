// Package fontmap finds what a TeX font looks like. A name is first a TFM file.
// If there is a virtual font of that name, its characters are made of rules and
// of other fonts' glyphs. Otherwise the font map names a file of outlines, and
// how to re-encode, slant and extend them; failing that, there are bitmaps.
package fontmap

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// Limits on what virtual fonts can ask for by naming one another.
const (
	maxNesting = 10 // as in pdfTeX
	maxFonts   = 20_000
	maxMarks   = 2 << 20
)

// Files finds and reads files. The error is [fs.ErrNotExist] if there is none.
type Files interface {
	Read(name string, kind texmf.Kind) (sandbox.File, error)
}

// A Library holds the fonts of one run. It is safe for concurrent use.
type Library struct {
	mutex  sync.Mutex
	shelf  shelf
	maps   maps
	makePK MakePK
	fonts  map[sizedName]*Font
	faces  map[string]outcome[*Face]
	marks  int // in all virtual fonts
}

type sizedName struct {
	name string
	size scaled.Length
}

type outcome[T any] struct {
	value T
	err   error
}

// New returns a library that has read nothing yet. makePK may be nil.
func New(files Files, makePK MakePK) *Library {
	return &Library{
		shelf:  shelf{files, map[fileName]outcome[sandbox.File]{}, &Memo{}},
		maps:   newMaps(),
		makePK: makePK,
		fonts:  map[sizedName]*Font{},
		faces:  map[string]outcome[*Face]{},
	}
}

// With makes a new library use a memo.
func (l *Library) With(memo *Memo) *Library {
	l.shelf.memo = memo
	return l
}

// MapFile carries out \pdfmapfile.
func (l *Library) MapFile(argument string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.maps.add(argument, true)
}

// MapLine carries out \pdfmapline.
func (l *Library) MapLine(argument string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.maps.add(argument, false)
}

// Font returns a font at a size, and the same one each time.
func (l *Library) Font(name string, size scaled.Length) (*Font, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.font(name, size, nil)
}

// font is given the names of the virtual fonts that led to this one.
func (l *Library) font(name string, size scaled.Length, within []string) (*Font, error) {
	if f := l.fonts[sizedName{name, size}]; f != nil {
		return f, nil
	}
	switch {
	case len(within) > maxNesting || slices.Contains(within, name):
		return nil, fmt.Errorf("virtual font %s is made of itself, or of fonts nested more than %d deep", within[0], maxNesting)
	case len(l.fonts) >= maxFonts:
		return nil, fmt.Errorf("there are more than %d fonts", maxFonts)
	}
	f := &Font{Name: name, Size: size}
	var err error
	if f.TFM, err = l.shelf.need(name, name+".tfm", texmf.TFM); err != nil {
		return nil, err
	}
	if f.Metrics, err = tfm.Load(f.TFM, func(scaled.Length) scaled.Length { return size }); err != nil {
		return nil, fmt.Errorf("font %s: %w", name, err)
	}
	if data, err := l.shelf.read(name+".vf", texmf.VF); err == nil {
		within = append(within, name)
		part := func(name string, size scaled.Length) (*Font, error) { return l.font(name, size, within) }
		if err := f.readVirtual(data, part, &l.marks); err != nil {
			return nil, fmt.Errorf("virtual font %s: %w", name, err)
		}
	}
	l.fonts[sizedName{name, size}] = f
	return f, nil
}

// Face returns the shapes of a font that is not virtual, and the same ones each time.
func (l *Library) Face(name string) (*Face, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	face, known := l.faces[name]
	if !known {
		face.value, face.err = l.findFace(name)
		l.faces[name] = face
	}
	return face.value, face.err
}

func (l *Library) findFace(name string) (*Face, error) {
	if e, found := l.maps.lookup(name, &l.shelf); found && e.fontFile != "" {
		return outlineFace(name, e, &l.shelf)
	}
	if _, err := l.shelf.read(name+".pfb", texmf.Type1); err == nil {
		return outlineFace(name, entry{fontFile: name + ".pfb"}, &l.shelf)
	}
	return bitmapFace(name, &l.shelf, l.makePK)
}

// A shelf reads each file once.
type shelf struct {
	files Files
	known map[fileName]outcome[sandbox.File]
	memo  *Memo
}

type fileName struct {
	name string
	kind texmf.Kind
}

func (s *shelf) read(name string, kind texmf.Kind) ([]byte, error) {
	result, known := s.known[fileName{name, kind}]
	if !known {
		file, err := s.files.Read(name, kind)
		result = outcome[sandbox.File]{file, err}
		s.known[fileName{name, kind}] = result
	}
	return result.value.Data, result.err
}

// file returns a file that has been read.
func (s *shelf) file(name string, kind texmf.Kind) sandbox.File {
	return s.known[fileName{name, kind}].value
}

// need reads a file that a font cannot do without.
func (s *shelf) need(font, name string, kind texmf.Kind) ([]byte, error) {
	data, err := s.read(name, kind)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("font %s needs the file %s, which is not installed; %s", font, name, installAdvice(name))
	} else if err != nil {
		return nil, fmt.Errorf("font %s: %w", font, err)
	}
	return data, nil
}

func installAdvice(file string) string {
	return fmt.Sprintf(`install the package that "tlmgr search --global --file %s" or "apt-file search %[1]s" names`, file)
}
