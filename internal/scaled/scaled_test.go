package scaled

import (
	"strings"
	"testing"
)

// The texts are those of TeX's \the.
func TestFormat(t *testing.T) {
	for length, want := range map[Length]string{
		0: "0.0", 1: "0.00002", -Pt / 2: "-0.5", 4736286: "72.26999", Max: "16383.99998", 218453: "3.33333",
	} {
		if got := Format(length); got != want {
			t.Errorf("Format(%d) = %s, want %s", length, got, want)
		}
	}
}

func TestEveryFractionReadsBack(t *testing.T) {
	for length := range Pt {
		digits := []byte(strings.TrimPrefix(Format(length), "0."))
		for i := range digits {
			digits[i] -= '0'
		}
		if got := Fraction(digits); got != length {
			t.Fatalf("%s reads back as %d, not %d", Format(length), got, length)
		}
	}
}

func TestRounding(t *testing.T) {
	if quotient, remainder := Ratio(-7, 3, 2); quotient != -10 || remainder != -1 {
		t.Errorf("Ratio(-7, 3, 2) = %d, %d", quotient, remainder)
	}
	if got := RoundedRatio(-7, 3, 2); got != -11 {
		t.Errorf("RoundedRatio(-7, 3, 2) = %d", got)
	}
	if up, down := Half(3), Half(-3); up != 2 || down != -1 {
		t.Errorf("the halves of 3 and -3 are %d and %d", up, down)
	}
}
