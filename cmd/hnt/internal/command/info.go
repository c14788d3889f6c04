package command

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/hintread/hintread/hint"
)

// description is what "hnt info" tells. Scripts rely on the JSON names. All text is printable.
type description struct {
	Version   string         `json:"version"`
	Banner    string         `json:"banner"`
	Title     string         `json:"title"`
	Sections  []sectionInfo  `json:"sections"`
	Fonts     []fontInfo     `json:"fonts"`
	Images    []imageInfo    `json:"images"`
	Templates []templateInfo `json:"templates"`
	Counts    counts         `json:"counts"`
	Nodes     map[string]int `json:"nodes"`
}

type sectionInfo struct {
	Number     int    `json:"number"`
	Name       string `json:"name"`
	Size       int    `json:"size"`
	Stored     int    `json:"stored"`
	Compressed bool   `json:"compressed"`
}

type fontInfo struct {
	Number  int                `json:"number"`
	Name    string             `json:"name"`
	Size    float64            `json:"size"`
	Metrics hint.SectionNumber `json:"metrics,omitempty"`
	Shapes  hint.SectionNumber `json:"shapes"`
	File    string             `json:"file"`
}

type imageInfo struct {
	Section hint.SectionNumber `json:"section"`
	Name    string             `json:"name"`
	Uses    int                `json:"uses"`
}

type templateInfo struct {
	Number   int    `json:"number"`
	Name     string `json:"name"`
	Priority uint8  `json:"priority"`
	Streams  int    `json:"streams"`
}

type counts struct {
	Paragraphs int `json:"paragraphs"`
	Glyphs     int `json:"glyphs"`
	Links      int `json:"links"`
	Labels     int `json:"labels"`
	Outlines   int `json:"outlines"`
}

// Info describes the book. If its content is damaged, the counts stop there and that is the error.
func (j *Job) Info(asJSON bool) error {
	census := newCensus(j.doc)
	damage := census.content(j.progress)
	d := describe(j.doc, census)
	d.Title = j.text().Title()
	if asJSON {
		encoder := json.NewEncoder(j.out)
		encoder.SetIndent("", "  ")
		if err := encoder.Encode(d); err != nil {
			return err
		}
	} else {
		d.print(j.out)
	}
	return damage
}

func describe(doc *hint.Document, census *census) *description {
	defs := &doc.Defs
	d := &description{
		Version: doc.Version.String(), Banner: hint.Printable(doc.Banner),
		Fonts: []fontInfo{}, Images: []imageInfo{}, Templates: []templateInfo{}, Nodes: map[string]int{},
		Counts: counts{
			Paragraphs: census.nodes[hint.KindPar], Glyphs: census.nodes[hint.KindGlyph] + census.nodes[hint.KindLigature],
			Links: census.links, Outlines: len(defs.Outlines),
		},
	}
	for number, s := range doc.Sections {
		d.Sections = append(d.Sections, sectionInfo{number, sectionName(doc, hint.SectionNumber(number)), s.Size, s.StoredSize, s.Compressed})
	}
	for number, f := range defs.Fonts {
		if defs.Defined(hint.KindFont, number) {
			file := path.Base(sectionName(doc, f.Shapes))
			d.Fonts = append(d.Fonts, fontInfo{number, hint.Printable(f.Name), f.Size.Points(), f.Metrics, f.Shapes, file})
		}
	}
	for _, section := range slices.Sorted(maps.Keys(census.images)) {
		d.Images = append(d.Images, imageInfo{section, sectionName(doc, section), census.images[section]})
	}
	for number, t := range defs.Templates {
		if number > 0 && defs.Defined(hint.KindPage, number) {
			d.Templates = append(d.Templates, templateInfo{number, hint.Printable(t.Name), t.Priority, len(t.Streams)})
		}
	}
	for _, label := range defs.Labels {
		if label.Placement != hint.Undefined {
			d.Counts.Labels++
		}
	}
	for kind, count := range census.nodes {
		if count > 0 {
			d.Nodes[hint.Kind(kind).String()] = count
		}
	}
	return d
}

func sectionName(doc *hint.Document, number hint.SectionNumber) string {
	switch {
	case number <= hint.ContentSection:
		return [...]string{"(directory)", "(definitions)", "(content)"}[number]
	case int(number) >= len(doc.Sections):
		return "(missing)"
	}
	return hint.Printable(doc.Sections[number].Name)
}

func (d *description) print(out io.Writer) {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	defer w.Flush()
	fmt.Fprintf(w, "Version\t%s\nBanner\t%s\n", d.Version, d.Banner)
	if d.Title != "" {
		fmt.Fprintf(w, "Title\t%s\n", d.Title)
	}
	c := d.Counts
	fmt.Fprintf(w, "Paragraphs\t%d\nGlyphs\t%d\nLinks\t%d\nLabels\t%d\nOutline entries\t%d\n", c.Paragraphs, c.Glyphs, c.Links, c.Labels, c.Outlines)

	printTable(w, "Section\tBytes\tStored\tName", d.Sections, func(s sectionInfo) string {
		return fmt.Sprintf("%d\t%d\t%d\t%s", s.Number, s.Size, s.Stored, s.Name)
	})
	printTable(w, "Font\tSize\tSections\tFile\tName", d.Fonts, func(f fontInfo) string {
		sections := strings.TrimPrefix(fmt.Sprintf("%d, %d", f.Metrics, f.Shapes), "0, ")
		return fmt.Sprintf("%d\t%.4g pt\t%s\t%s\t%s", f.Number, f.Size, sections, f.File, f.Name)
	})
	printTable(w, "Image section\tUses\tName", d.Images, func(i imageInfo) string {
		return fmt.Sprintf("%d\t%d\t%s", i.Section, i.Uses, i.Name)
	})
	printTable(w, "Template\tPriority\tStreams\tName", d.Templates, func(t templateInfo) string {
		return fmt.Sprintf("%d\t%d\t%d\t%s", t.Number, t.Priority, t.Streams, t.Name)
	})
	printTable(w, "Node\tCount", slices.Sorted(maps.Keys(d.Nodes)), func(kind string) string {
		return fmt.Sprintf("%s\t%d", kind, d.Nodes[kind])
	})
}

func printTable[Row any](w io.Writer, head string, rows []Row, cells func(Row) string) {
	if len(rows) > 0 {
		fmt.Fprintf(w, "\n%s\n", head)
	}
	for _, row := range rows {
		fmt.Fprintln(w, cells(row))
	}
}
