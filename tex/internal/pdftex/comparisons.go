package pdftex

import (
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/language"
)

func installComparisons(c *core.Core) {
	size := func(n int32) int32 { return max(n, -n) }
	c.Condition("ifpdfabsnum", func() bool {
		return language.Compare(c, "ifpdfabsnum", func() int32 { return size(c.Scan.Int()) })
	})
	c.Condition("ifpdfabsdim", func() bool {
		return language.Compare(c, "ifpdfabsdim", func() int32 { return size(int32(c.Scan.Length())) })
	})
}
