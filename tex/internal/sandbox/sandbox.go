// Package sandbox is the only way from a run of TeX to the disk. It finds files, decides what
// a document may read and write, and remembers what the run depended on.
package sandbox

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/hintread/hintread/tex/internal/texmf"
)

// maxFileSize bounds a file that is read, since it is read whole.
const maxFileSize = 512 << 20

// Options say where a run takes place.
type Options struct {
	Installation *texmf.Installation
	Folder       string // where relative names start; by default the current folder
	Output       string // where files are written, and looked for first; by default Folder
	Builtin      fs.FS  // our own macro files, which no other file hides; may be nil

	// MakeTFM is asked for the metrics of a font that has none. It may be nil.
	MakeTFM func(font string) ([]byte, error)

	// Strict is for sources from strangers. They read only the TeX trees, Folder, Output and
	// the folders of Allow, nothing hidden there, and nothing outside them through a link.
	// Otherwise pdfTeX's rules hold, which let a document read anything.
	Strict bool
	Allow  []string

	// A job whose file has a name that macros would trip over runs under a plain one. Then
	// JobName with any suffix stands for RealName with that suffix, where there is such a file.
	JobName, RealName string
}

// Files are those of one run. They are safe for concurrent use.
type Files struct {
	options Options
	fence   *fence // nil unless strict

	mutex   sync.Mutex
	folders folderNames
	outputs outputs
	journal journal
}

// New starts a run. Call [Files.Close] after it.
func New(options Options) *Files {
	if options.Folder == "" {
		options.Folder = "."
	}
	f := &Files{options: options, folders: folderNames{}, outputs: newOutputs(options), journal: newJournal()}
	if options.Strict {
		f.fence = newFence(options)
	}
	return f
}

// A File is one that has been read.
type File struct {
	Info
	Data []byte
}

// Info describes a file.
type Info struct {
	Path     string // as TeX prints it
	Size     int64
	Modified time.Time

	Installed bool // it is ours or in a TeX tree, and so does not change without its size or time
	Generated bool // it is in the output folder
	Written   bool // this run has created it
}

// Read finds a file and reads it, with all that this run has written to it so far. The error is
// [fs.ErrNotExist] if there is none, and a [*Refusal] if the document may not have it.
func (f *Files) Read(name string, kind texmf.Kind) (File, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	at, err := f.find(name, kind)
	var data []byte
	if err == nil {
		data, err = f.content(at)
	}
	f.note(name, kind, at, data, err)
	if kind == texmf.TFM && errors.Is(err, fs.ErrNotExist) && f.options.MakeTFM != nil {
		if made, failure := f.options.MakeTFM(name); failure == nil {
			return File{Data: made}, nil
		}
	}
	if f.options.Strict && (kind == texmf.TeX || kind == texmf.Bib) {
		data = FromUTF16(data)
	}
	return File{f.describe(at), data}, err
}

// FromUTF16 converts what Windows saves as "Unicode" to UTF-8, and leaves other text alone.
func FromUTF16(text []byte) []byte {
	if bytes.HasPrefix(text, []byte("\xff\xfe")) || bytes.HasPrefix(text, []byte("\xfe\xff")) {
		if converted, err := unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(text); err == nil {
			return converted
		}
	}
	return text
}

// Stat finds a file as [Files.Read] does.
func (f *Files) Stat(name string, kind texmf.Kind) (Info, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	at, err := f.find(name, kind)
	f.note(name, kind, at, nil, err)
	return f.describe(at), err
}

func (f *Files) describe(at location) Info {
	info := at.Info
	info.Installed, info.Generated = at.origin == Builtin || at.origin == Installed, at.origin == Generated
	info.Written = at.origin != Nowhere && f.outputs.has(at.disk)
	return info
}

// An Origin says whose a file is.
type Origin uint8

const (
	Nowhere   Origin = iota // it was not found, or was refused
	Builtin                 // ours
	Installed               // in a TeX tree, or elsewhere on the user's search path
	Project                 // the document's
	Generated               // in the output folder
)

type location struct {
	Info
	origin Origin
	disk   string
}

func (f *Files) content(at location) ([]byte, error) {
	switch {
	case at.Size > maxFileSize:
		return nil, &Refusal{at.Path, fmt.Sprintf("it is larger than %d MB", maxFileSize>>20)}
	case at.origin == Builtin:
		return fs.ReadFile(f.options.Builtin, at.Path)
	}
	return os.ReadFile(at.disk)
}

func (f *Files) find(name string, kind texmf.Kind) (location, error) {
	name = strings.ReplaceAll(name, `"`, "")
	switch {
	case strings.HasPrefix(name, "|"):
		return location{}, &Refusal{name, "a document may not run programs"}
	case name == os.DevNull: // macros tell the system by it
		return location{Info{Path: name, Modified: time.Unix(0, 0)}, Installed, name}, nil
	case f.fence == nil && strings.ContainsAny(name, "$~"):
		name = f.options.Installation.Expand(name)
	}
	if at, found := f.findBuiltin(name, kind); found {
		return at, nil
	}
	if at, found := f.findGenerated(name, kind); found {
		return at, nil
	}
	if suffix, ours := strings.CutPrefix(strings.TrimPrefix(name, "./"), f.options.JobName+"."); ours && f.options.JobName != f.options.RealName {
		if at, err := f.search("./"+f.options.RealName+"."+suffix, kind); !errors.Is(err, fs.ErrNotExist) {
			return at, err
		}
	}
	return f.search(name, kind)
}

func (f *Files) findBuiltin(name string, kind texmf.Kind) (location, bool) {
	if f.options.Builtin == nil || kind != texmf.TeX {
		return location{}, false
	}
	for _, name := range kind.Names(name) {
		if info, err := fs.Stat(f.options.Builtin, name); err == nil && !info.IsDir() {
			return location{Info{Path: name, Size: info.Size(), Modified: time.Unix(0, 0)}, Builtin, ""}, true
		}
	}
	return location{}, false
}

func (f *Files) findGenerated(name string, kind texmf.Kind) (location, bool) {
	if f.options.Output == "" || !filepath.IsLocal(name) {
		return location{}, false
	}
	for _, name := range kind.Names(name) {
		disk := filepath.Join(f.options.Output, name)
		if info, found := f.stat(disk); found && !(f.options.Strict && isHidden(name)) {
			info.Path = filepath.ToSlash(disk)
			if f.options.Strict { // the document need not know where the cache is
				info.Path = "./" + filepath.ToSlash(filepath.Clean(name))
			}
			return location{info, Generated, disk}, true
		}
	}
	return location{}, false
}

// search goes on after a refusal, since a later place may have a file of that name too.
func (f *Files) search(name string, kind texmf.Kind) (location, error) {
	var failure error = &fs.PathError{Op: "find", Path: name, Err: fs.ErrNotExist}
	var local []string
	for place := range f.options.Installation.Places(name, kind, f.options.Folder) {
		if !filepath.IsAbs(place) {
			local = append(local, place)
		}
		if at, err := f.try(name, place); err == nil {
			return at, nil
		} else if !errors.Is(err, fs.ErrNotExist) {
			failure = err
		}
	}
	// Sources written on Windows and macOS are careless about capitals.
	for _, place := range local {
		if respelled, found := f.folders.respell(f.options.Folder, place); found {
			if at, err := f.try(name, respelled); err == nil {
				return at, nil
			}
		}
	}
	return location{}, failure
}

func (f *Files) try(name, place string) (location, error) {
	disk, origin := place, Installed
	if !filepath.IsAbs(place) {
		// Not filepath.Join, which would take "link/.." for nothing.
		disk = f.options.Folder + "/" + place
	}
	if disk != place || texmf.IsExplicit(name) {
		origin = Project
	}
	info, found := f.stat(disk)
	if !found {
		return location{}, fs.ErrNotExist
	}
	if f.fence != nil {
		if err := f.fence.admit(name, disk, origin == Installed); err != nil {
			return location{}, err
		}
	}
	info.Path = place
	return location{info, origin, disk}, nil
}

// stat passes over pipes and devices, whose reading may never end.
func (f *Files) stat(disk string) (Info, bool) {
	f.outputs.flush(disk)
	info, err := os.Stat(disk)
	if err != nil || !info.Mode().IsRegular() {
		return Info{}, false
	}
	return Info{Size: info.Size(), Modified: info.ModTime()}, true
}
