package formula

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// installFractions adds \over and its kin. Each makes the list so far the numerator; [finish] adds the denominator.
func installFractions(s *typeset.Shop) {
	for _, kind := range []struct {
		name      string
		thickness func() scaled.Length
	}{
		{"above", s.Scan.Length},
		{"over", func() scaled.Length { return node.DefaultThickness }},
		{"atop", func() scaled.Length { return 0 }},
	} {
		add(s, kind.name, func(command.Command) { startFraction(s, &node.Fraction{Thickness: kind.thickness()}) })
		add(s, kind.name+"withdelims", func(command.Command) {
			startFraction(s, &node.Fraction{Left: scanDelimiter(s), Right: scanDelimiter(s), Thickness: kind.thickness()})
		})
	}
}

func startFraction(s *typeset.Shop, fraction *node.Fraction) {
	if s.Nest.Fraction != nil {
		s.Errors.Error("Braces must say which fraction is within the other. This one is skipped.", "Ambiguous; you need another { and }")
		return
	}
	fraction.Numerator, fraction.Unfinished, s.Nest.Fraction = s.Nest.Take(), true, fraction
}
