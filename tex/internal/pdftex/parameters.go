package pdftex

import (
	"strings"

	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/nest"
)

// installParameters adds the parameters that a document can set and read, and that change nothing
// in a book. The others belong to their families.
func installParameters(c *core.Core) {
	for _, p := range []struct {
		name    string
		initial int32
	}{
		{"pdfmajorversion", 1}, {"pdfminorversion", 4}, {"pdfcompresslevel", 9}, {"pdfdecimaldigits", 3},
		{"pdfgamma", 1000}, {"pdfimagegamma", 2200}, {"pdfimagehicolor", 1},
	} {
		c.IntParameter(p.name, p.initial)
	}
	c.State.Meanings.Replace(int32(c.State.Names.Of("pdfoptionpdfminorversion")), c.Primitives.Named("pdfminorversion"))
	for name := range strings.FieldsSeq(`pdfadjustinterwordglue pdfadjustspacing pdfappendkern pdfprependkern pdfdraftmode
		pdfgentounicode pdfimageapplygamma pdfinclusioncopyfonts pdfinclusionerrorlevel pdfinfoomitdate pdfmovechars
		pdfobjcompresslevel pdfomitcharset pdfoptionpdfinclusionerrorlevel pdfpkresolution pdfsuppressptexinfo
		pdfsuppresswarningdupdest pdfsuppresswarningdupmap pdfsuppresswarningpagegroup pdftracingfonts pdfuniqueresname`) {
		c.IntParameter(name, 0)
	}
	for name := range strings.FieldsSeq("pdfdestmargin pdflinkmargin pdfthreadmargin") {
		c.DimenParameter(name, 0)
	}
	for name := range strings.FieldsSeq("pdfeachlinedepth pdfeachlineheight pdffirstlineheight pdflastlinedepth pdfignoreddimen") {
		c.DimenParameter(name, nest.IgnoreDepth)
	}
	for name := range strings.FieldsSeq("pdfpageattr pdfpagesattr pdfpkmode") {
		c.TokensParameter(name)
	}
}
