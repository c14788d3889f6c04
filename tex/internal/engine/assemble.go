package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/align"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/dump"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/formula"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/hitex"
	"github.com/hintread/hintread/tex/internal/language"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/page"
	"github.com/hintread/hintread/tex/internal/pdftex"
	"github.com/hintread/hintread/tex/internal/record"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// eTeXNames lists the primitives that exist only in extended mode.
const eTeXNames = `lastnodetype eTeXversion eTeXrevision everyeof tracingassigns tracinggroups tracingifs tracingscantokens
	tracingnesting predisplaydirection lastlinefit savingvdiscards savinghyphcodes currentgrouplevel currentgrouptype
	currentiflevel currentiftype currentifbranch fontcharwd fontcharht fontchardp fontcharic parshapelength parshapeindent
	parshapedimen showgroups showtokens unexpanded detokenize showifs interactionmode middle TeXXeTstate beginL endL beginR
	endR scantokens readline unless ifdefined ifcsname iffontchar protected numexpr dimexpr glueexpr muexpr gluestretchorder
	glueshrinkorder gluestretch glueshrink mutoglue gluetomu marks topmarks firstmarks botmarks splitfirstmarks splitbotmarks
	pagediscards splitdiscards interlinepenalties clubpenalties widowpenalties displaywidowpenalties`

// A machine is an engine that is ready to run.
type machine struct {
	*core.Core
	options  *Options
	identity string // of the format
	language *language.Language
	shop     *typeset.Shop
	pdf      *pdftex.PDFTeX
	hint     *hintnode.Document
	device   *device
	recorder *record.Recorder
	fonts    fontmap.Memo
}

// assemble adds all families of primitives, always in the same order, and loads the format.
func assemble(options *Options) (*machine, error) {
	header := dump.Header{Identity: "(INITEX)", Extended: options.ETeX}
	var format *dump.Format
	if options.Format != nil {
		var err error
		if format, err = dump.Open(options.Format); err != nil {
			return nil, fmt.Errorf("%s: %w", options.FormatName, err)
		}
		header = format.Header
	}
	c := core.New(options.Files, options.Terminal, options.Keyboard, header.Extended)
	c.Ini, c.JobName, c.Now = options.Ini || format == nil, options.JobName, options.Now
	c.Out.Interaction, c.Out.EightBit = options.Interaction, options.EightBit || header.EightBit
	c.Errors.HaltOnError, c.Errors.FileLineError = options.HaltOnError, options.FileLineError

	m := &machine{Core: c, options: options, identity: header.Identity}
	m.install()
	if format == nil {
		m.namePrimitives()
	} else if err := format.Load(c); err != nil {
		return nil, fmt.Errorf("%s: %w", options.FormatName, err)
	}
	m.setParameters()
	return m, nil
}

func (m *machine) install() {
	var observer page.Observer = page.Unobserved{}
	if m.recorder = new(record.Recorder); m.options.Output == HINT {
		observer = m.recorder
	}
	m.language = language.Install(m.Core)
	m.language.Outputs.OnWrite = func(stream *node.Stream, text string) { observer.Wrote(stream, text) }
	m.shop = typeset.Install(m.Core, m.language.Assignments, observer)
	align.Install(m.shop, formula.Install(m.shop))
	hooks := pdftex.Options{InsertHeight: m.shop.Pages.InsertHeight}
	if m.options.Studio != nil {
		hooks.Drawing = m.options.Studio.Warm
	}
	m.pdf = pdftex.Install(m.Core, hooks)
	m.hint = hitex.Install(m.Core, m.shop.Paragraphs, m.recorder)
	m.device = &device{Core: m.Core, options: m.options, pdf: m.pdf}
	m.shop.Pages.Shipper.Device = m.device
	m.Keep(m.recorder.Saver(), rewind.Value(m.device))
}

func (m *machine) namePrimitives() {
	var hidden []string
	if !m.Extended {
		hidden = strings.Fields(eTeXNames)
	}
	if m.options.Output != HINT { // macros tell HiTeX by these
		hidden = append(hidden, "HINTversion", "HINTminorversion")
	}
	for _, name := range m.Primitives.Names() {
		if name != "" && !slices.Contains(hidden, name) {
			m.State.Define(m.State.Names.Of(name), m.Primitives.Named(name), true)
		}
	}
}

// setParameters sets what belongs to the run, not to its format.
func (m *machine) setParameters() {
	year, month, day := m.Now.Date()
	pdfOutput := 0
	if m.options.Output == HINT {
		pdfOutput = 1
	}
	for param, value := range map[state.IntParam]int{
		state.Year: year, state.Month: int(month), state.Day: day, state.Time: 60*m.Now.Hour() + m.Now.Minute(), state.PDFOutput: pdfOutput,
	} {
		m.State.Ints.Replace(int32(param), int32(value))
	}
}
