package language

import (
	"fmt"
	"path"
	"strings"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/texmf"
	"github.com/hintread/hintread/tex/internal/token"
)

// maxFontParameters bounds the \fontdimens of one font. LaTeX keeps large arrays in them.
const maxFontParameters = 8_000_000

// fonts loads fonts, and reads and changes what they hold.
type fonts struct{ *core.Core }

func installFonts(c *core.Core) {
	f := fonts{c}
	c.Primitives.Add(command.Primitive{Name: "font", Assign: f.define, Font: func(command.Command) *node.Font { return c.State.Font() }})
	for size, name := range []string{"textfont", "scriptfont", "scriptscriptfont"} {
		f.addFamilies(name, int32(size))
	}
	c.Primitives.Add(command.Primitive{
		Name:  "fontdimen",
		Dimen: func(command.Command) node.Dimen { return node.Fixed(*f.parameter()) },
		Assign: func(command.Command, command.Prefixes) {
			parameter := f.parameter()
			c.Scan.OptionalEquals()
			*parameter = c.Scan.Length()
		},
	})
	f.addInteger("hyphenchar", func(font *node.Font) *int32 { return &font.HyphenChar })
	f.addInteger("skewchar", func(font *node.Font) *int32 { return &font.SkewChar })
	f.addMeasure("fontcharwd", func(char tfm.Char) scaled.Length { return char.Width })
	f.addMeasure("fontcharht", func(char tfm.Char) scaled.Length { return char.Height })
	f.addMeasure("fontchardp", func(char tfm.Char) scaled.Length { return char.Depth })
	f.addMeasure("fontcharic", func(char tfm.Char) scaled.Length { return char.Italic })
	c.Condition("iffontchar", func() bool { return c.Scan.Font().Char(c.Scan.Char()) != nil })
	c.Expansion("fontname", func(command.Command) string { return show.FontName(c.Scan.Font()) })
}

func (f fonts) addFamilies(name string, size int32) {
	slot := func() int32 { return state.FamilySlot(size, f.Scan.FourBits()) }
	f.Primitives.Add(command.Primitive{
		Name: name,
		Font: func(command.Command) *node.Font { return f.State.Fonts.Get(slot()) },
		Assign: func(_ command.Command, prefixes command.Prefixes) {
			family := slot()
			f.Scan.OptionalEquals()
			f.State.Fonts.Set(family, f.Scan.Font(), prefixes.Global())
		},
	})
}

func (f fonts) addInteger(name string, field func(*node.Font) *int32) {
	f.Primitives.Add(command.Primitive{
		Name: name,
		Int:  func(command.Command) int32 { return *field(f.Scan.Font()) },
		Assign: func(command.Command, command.Prefixes) {
			font := f.Scan.Font()
			f.Scan.OptionalEquals()
			*field(font) = f.Scan.Int()
		},
	})
}

func (f fonts) addMeasure(name string, measure func(tfm.Char) scaled.Length) {
	f.Length(name, func() node.Dimen {
		font := f.Scan.Font()
		return node.Fixed(measure(font.Chars[f.Scan.Char()]))
	})
}

// parameter reads the number and font of a \fontdimen. Only the font that was loaded last can get more of them.
func (f fonts) parameter() *scaled.Length {
	n, font := int(f.Scan.Int()), f.Scan.Font()
	if n > len(font.Params) && font.Number == len(f.Fonts.All)-1 {
		if n > maxFontParameters {
			f.Errors.Overflow("font memory", maxFontParameters)
		}
		font.Params = append(font.Params, make([]scaled.Length, n-len(font.Params))...)
	}
	if n <= 0 || n > len(font.Params) {
		f.Errors.Error("A font can get more parameters only until the next one is loaded.",
			"Font %s has only %d fontdimen parameters", f.Show.Font(font), len(font.Params))
		return new(scaled.Length)
	}
	return &font.Params[n-1]
}

// A fontSize is "at" a length, or else "scaled" by thousandths.
type fontSize struct {
	at    scaled.Length
	scale int32
}

func (s fontSize) of(design scaled.Length) scaled.Length {
	if s.at > 0 {
		return s.at
	}
	size, _ := scaled.Ratio(design, s.scale, 1000)
	return size.Scaled()
}

func (s fontSize) String() string {
	switch {
	case s.at > 0:
		return " at " + scaled.Format(s.at) + "pt"
	case s.scale != 1000:
		return fmt.Sprint(" scaled ", s.scale)
	}
	return ""
}

func (f fonts) define(c command.Command, prefixes command.Prefixes) {
	f.Out.NeedLog()
	target := f.Scan.Definable()
	f.State.Define(target, f.Fonts.Selector(f.Fonts.All[0]), prefixes.Global())
	f.Scan.OptionalEquals()
	file := strings.TrimSuffix(f.Scan.FileName(c.Token), ".tfm")
	f.Fonts.Define(target, f.find(target, file, f.size()), prefixes.Global())
}

func (f fonts) size() (size fontSize) {
	f.Scan.NameInProgress = true
	defer func() { f.Scan.NameInProgress = false }()
	if f.Scan.Keyword("at") {
		if size.at = f.Scan.Length(); size.at <= 0 || size.at >= 2048*scaled.Pt {
			f.Errors.Error("A font's size must be positive and below 2048pt.", "Improper `at' size (%spt), replaced by 10pt", scaled.Format(size.at))
			size.at = 10 * scaled.Pt
		}
	} else if size.scale = 1000; f.Scan.Keyword("scaled") {
		if size.scale = f.Scan.Int(); size.scale <= 0 || size.scale > 32768 {
			f.Errors.Error("It must lie between 1 and 32768.", "Illegal magnification has been changed to 1000 (%d)", size.scale)
			size.scale = 1000
		}
	}
	return size
}

// find returns a font that has been loaded, or loads it. After an error it returns the null font.
func (f fonts) find(target token.Token, file string, size fontSize) *node.Font {
	area, name := path.Split(file)
	for _, font := range f.Fonts.All[1:] {
		if font.Name == name && font.Area == area && font.Size == size.of(font.DesignSize) && !font.Derived {
			return font
		}
	}
	if len(f.Fonts.All) == core.MaxFonts {
		f.Errors.Overflow("fonts", core.MaxFonts)
	}
	fail := func(problem string) *node.Font {
		f.Errors.Error("The font is left empty.", "Font %s=%s%s not loadable: %s", f.Show.Name(target), file, size, problem)
		return f.Fonts.All[0]
	}
	found, err := f.Files.Read(file, texmf.TFM)
	if err != nil {
		return fail("Metric (TFM) file not found")
	}
	metrics, err := tfm.Load(found.Data, size.of)
	if err != nil {
		return fail("Bad metric (TFM) file")
	}
	font := node.NewFont(name, metrics)
	font.Area, font.Data = area, found.Data
	font.HyphenChar, font.SkewChar = f.State.Int(state.DefaultHyphenChar), f.State.Int(state.DefaultSkewChar)
	f.Fonts.Add(font)
	return font
}
