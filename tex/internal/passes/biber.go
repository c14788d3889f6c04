package passes

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// planBiber gives Biber a control file that is written anew from the document's. Biber takes its
// own settings from that file, fetches the addresses in it, and evaluates parts of it as Perl.
func planBiber(control string, files *sandbox.Files) (*task, error) {
	file, err := files.Read(control, texmf.TeX)
	if err != nil {
		return nil, err
	}
	root, err := parseXML(file.Data)
	if err != nil {
		return nil, fmt.Errorf("%s is damaged: %w", control, err)
	}
	t := &task{program: "biber", arguments: []string{"--noconf", "--quiet", "job"}, inputs: map[string][]byte{},
		output: "job.bbl", log: "job.blg", complaint: biberComplaint}
	v := vetter{task: t, files: files, plain: regexp.MustCompile(`^[\w@=.+ -]*$`),
		replacement: regexp.MustCompile(`^(?:[^"@$\\]|\\[^c]|\$\d+)*$`), subscript: regexp.MustCompile(`\$\d+(?:[\[{]|->)`)}
	if err := v.vet(root); err != nil {
		return nil, err
	}
	text := bytes.NewBufferString(xml.Header)
	root.write(text)
	t.inputs["job.bcf"] = text.Bytes()
	return t, nil
}

type vetter struct {
	task                          *task
	files                         *sandbox.Files
	plain, replacement, subscript *regexp.Regexp
}

func (v vetter) vet(e *xmlElement) error {
	switch e.name.Local {
	case "datasource":
		return v.stageSource(e)
	case "options":
		if e.attribute("component") != "biblatex" {
			e.children = slices.DeleteFunc(e.children, func(option *xmlElement) bool { return !v.isHarmless(option) })
		}
	case "option":
		if len(e.children) == 2 && e.children[0].text == "sortlocale" && !v.plain.MatchString(e.children[1].text) {
			return errors.New("its sortlocale is not the name of a locale")
		}
	}
	// Biber reads an attribute and an element of the same name alike.
	err := v.vetValue(e.name.Local, e.text)
	for _, a := range e.attributes {
		err = errors.Join(err, v.vetValue(a.Name.Local, a.Value))
	}
	for _, child := range e.children {
		if err == nil {
			err = v.vet(child)
		}
	}
	return err
}

func (v vetter) vetValue(name, value string) error {
	ok := true
	switch name {
	case "map_replace":
		ok = v.replacement.MatchString(value) && !v.subscript.MatchString(value)
	case "locale":
		ok = v.plain.MatchString(value)
	case "sortitem", "presort", "pad_char":
		ok = !strings.ContainsAny(value, `{}\`)
	case "datasource":
		ok = false
	}
	if !ok {
		return fmt.Errorf("a document may not run programs, and Biber would take the %s %q for one", name, value)
	}
	return nil
}

// isHarmless accepts the settings that biblatex itself passes on.
func (v vetter) isHarmless(option *xmlElement) bool {
	harmless := []string{"output_encoding", "input_encoding", "mincrossrefs", "minxrefs", "sortcase", "sortupper", "output_safechars"}
	return len(option.children) == 2 && len(option.attributes) == 1 && option.attribute("type") == "singlevalued" &&
		option.children[0].isLeaf("key") && slices.Contains(harmless, option.children[0].text) &&
		option.children[1].isLeaf("value") && v.plain.MatchString(option.children[1].text)
}

func (v vetter) stageSource(e *xmlElement) error {
	name := strings.TrimSpace(e.text)
	if kind := e.attribute("datatype"); kind != "" && kind != "bibtex" {
		return fmt.Errorf("%s is not a BibTeX database", name)
	}
	copyName := fmt.Sprintf("database%d.bib", len(v.task.inputs))
	if i := slices.Index(v.task.names, name); i > 0 {
		copyName = v.task.names[i-1]
	}
	*e = xmlElement{name: e.name, text: copyName, attributes: []xml.Attr{
		{Name: xml.Name{Local: "type"}, Value: "file"}, {Name: xml.Name{Local: "datatype"}, Value: "bibtex"}}}
	return v.task.stageDatabase(v.files, name, copyName)
}

func biberComplaint(log string) string {
	_, rest, _ := strings.Cut(log, "ERROR - ")
	line, _, _ := strings.Cut(rest, "\n")
	return strings.TrimSpace(line)
}

// An xmlElement keeps its names as they were written. Comments and declarations are dropped.
type xmlElement struct {
	name       xml.Name
	attributes []xml.Attr
	text       string
	children   []*xmlElement
}

func parseXML(text []byte) (*xmlElement, error) {
	const deepest = 50
	if !utf8.Valid(text) {
		text, _ = charmap.ISO8859_1.NewDecoder().Bytes(text) // as Biber does
	}
	open := []*xmlElement{{}}
	for decoder := xml.NewDecoder(bytes.NewReader(text)); len(open) < deepest; {
		token, err := decoder.RawToken()
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			e := &xmlElement{name: token.Name, attributes: slices.Clone(token.Attr)}
			parent.children, open = append(parent.children, e), append(open, e)
		case xml.CharData:
			if len(parent.children) == 0 {
				parent.text += string(token)
			}
		case xml.EndElement:
			if len(open) == 2 {
				return parent, nil
			}
			open = open[:max(1, len(open)-1)]
		}
	}
	return nil, io.ErrUnexpectedEOF
}

func (e *xmlElement) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name == (xml.Name{Local: name}) {
			return a.Value
		}
	}
	return ""
}

func (e *xmlElement) isLeaf(name string) bool {
	return e.name.Local == name && len(e.attributes)+len(e.children) == 0
}

func (e *xmlElement) write(out *bytes.Buffer) {
	spelled := func(name xml.Name) string { return strings.TrimPrefix(name.Space+":"+name.Local, ":") }
	out.WriteString("<" + spelled(e.name))
	for _, a := range e.attributes {
		out.WriteString(" " + spelled(a.Name) + `="`)
		xml.EscapeText(out, []byte(a.Value))
		out.WriteByte('"')
	}
	out.WriteByte('>')
	if len(e.children) == 0 {
		xml.EscapeText(out, []byte(e.text))
	}
	for _, child := range e.children {
		child.write(out)
	}
	out.WriteString("</" + spelled(e.name) + ">\n")
}
