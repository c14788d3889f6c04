// Package texware offers TeX's four tools: tftopl, pltotf, dvitype and pooltype.
// They take the arguments of TeX Live's programs of those names, and give their
// output, files and exit status.
package texware

import (
	"io"

	"github.com/hintread/hintread/tex/internal/texware/dvitype"
	"github.com/hintread/hintread/tex/internal/texware/pltotf"
	"github.com/hintread/hintread/tex/internal/texware/pooltype"
	"github.com/hintread/hintread/tex/internal/texware/tftopl"
)

// TFtoPL translates a font's metrics into a property list.
func TFtoPL(arguments []string, stdout, stderr io.Writer) (status int) {
	return tftopl.Program().Main(arguments, stdout, stderr)
}

// PLtoTF translates a property list into a font's metrics.
func PLtoTF(arguments []string, stdout, stderr io.Writer) (status int) {
	return pltotf.Program().Main(arguments, stdout, stderr)
}

// DVItype checks and lists a DVI file.
func DVItype(arguments []string, stdout, stderr io.Writer) (status int) {
	return dvitype.Program().Main(arguments, stdout, stderr)
}

// POOLtype lists a string pool that TANGLE has written.
func POOLtype(arguments []string, stdout, stderr io.Writer) (status int) {
	return pooltype.Program().Main(arguments, stdout, stderr)
}
