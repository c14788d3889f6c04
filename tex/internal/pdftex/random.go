package pdftex

import (
	"math"
	"strconv"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// random draws pdfTeX's own numbers from a seed, so that random figures come out as in print.
type random struct {
	*core.Core
	seed   int32
	source *generator // nil until the first use
}

func installRandom(c *core.Core) {
	r := &random{Core: c}
	c.Keep(rewind.Value(r), rewind.Targets(func(yield func(*generator) bool) {
		if r.source != nil {
			yield(r.source)
		}
	}))
	c.Integer("pdfrandomseed", func() int32 { r.generator(); return r.seed })
	c.Command("pdfsetrandomseed", func(command.Command) { seed := c.Scan.Int(); r.start(max(seed, -seed)) })
	c.Expansion("pdfuniformdeviate", func(command.Command) string {
		limit := int64(c.Scan.Int())
		return strconv.FormatInt(r.generator().uniform(limit), 10)
	})
	c.Expansion("pdfnormaldeviate", func(command.Command) string { return strconv.FormatInt(r.generator().normal(), 10) })
}

func (r *random) start(seed int32) { r.seed, r.source = seed, newGenerator(int64(seed)) }

func (r *random) generator() *generator {
	if r.source == nil {
		r.start(int32(r.Now.Nanosecond()/1000*1000) + int32(r.Now.Unix()%1_000_000))
	}
	return r.source
}

// one is the unit of the generator's fractions.
const one = 1 << 28

// A generator is METAFONT's: each number is the difference of those 55 and 24 places before it,
// modulo one. They are made 55 at a time and used from the last to the first.
type generator struct {
	fractions [55]int64
	next      int
}

func newGenerator(seed int64) *generator {
	g := &generator{}
	for seed = max(seed, -seed); seed >= one; {
		seed /= 2
	}
	older, newer := seed, int64(1)
	for i := range g.fractions {
		older, newer = newer, (older-newer)&(one-1)
		g.fractions[21*i%len(g.fractions)] = older
	}
	for range 3 {
		g.refill()
	}
	return g
}

func (g *generator) refill() {
	for i := range g.fractions {
		g.fractions[i] = (g.fractions[i] - g.fractions[(i+31)%len(g.fractions)]) & (one - 1)
	}
	g.next = len(g.fractions) - 1
}

func (g *generator) fraction() int64 {
	if g.next--; g.next < 0 {
		g.refill()
	}
	return g.fractions[g.next]
}

// quotient divides by a positive number, and rounds halves away from zero.
func quotient(n, d int64) int64 {
	if n < 0 {
		return -quotient(-n, d)
	}
	return (n + d/2) / d
}

// uniform returns a number from 0 towards limit, but not that.
func (g *generator) uniform(limit int64) int64 {
	if n := quotient(limit*g.fraction(), one); n != limit {
		return n
	}
	return 0
}

// normal returns a number with mean 0 and deviation 65536, by the ratio of uniform numbers.
func (g *generator) normal() int64 {
	const rootOf8OverE, twelveLog2 = 112429, 139548960 // in units of 2^-16 and 2^-24
	for {
		x, u := quotient(rootOf8OverE*(g.fraction()-one/2), one), g.fraction()
		if max(x, -x) >= u {
			continue
		}
		if x = quotient(x*one, u); 1024*(twelveLog2-logarithm(u)) >= x*x {
			return x
		}
	}
}

// logarithm returns 2^24 ln(x/2^16) with METAFONT's rounding. It doubles x up to 2^30, and then
// brings it down to that by factors of 1-2^-k, whose logarithms it sums in units of 2^-27.
func logarithm(x int64) int64 {
	const top, log2, log2Rest = 4 * one, 93032639, 48782 // the rest is in units of 2^-43
	sum, rest := int64(1302456956+4-100), int64(27595+100<<16)
	for ; x < top; x *= 2 {
		sum, rest = sum-log2, rest-log2Rest
	}
	sum += rest >> 16
	for k := 2; x > top+4; {
		part := (x-1)>>k + 1
		for ; x < top+part; k++ {
			part = (part + 2) / 2
		}
		sum, x = sum+max(int64(math.Round(-math.Log1p(-math.Ldexp(1, -k))*(1<<27))), 1), x-part
	}
	return sum / 8
}
