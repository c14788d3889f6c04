package hitex

import (
	"errors"
	"path"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/figure"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/texmf"
)

func installImages(c *core.Core) {
	c.Command("HINTimage", func(cmd command.Command) {
		c.Scan.OptionalEquals()
		image := &hintnode.Image{Name: c.Scan.FileName(cmd.Token)}
		for more := true; more; {
			if more = c.Scan.Keyword("width"); more {
				image.Width = c.Scan.Dimen()
			} else if more = c.Scan.Keyword("height"); more {
				image.Height = c.Scan.Dimen()
			}
		}
		object, err := readImage(c, image)
		if err != nil {
			c.Errors.Error("The image is left out.", "Unable to read image `%s': %v", image.Name, err)
			return
		}
		c.Nest.Append(object)
	})
}

// readImage fills in an image, and returns it at the largest printed size within its bounds.
func readImage(c *core.Core, image *hintnode.Image) (*node.Object, error) {
	const defaultDPI = 72
	file, err := c.Files.Read(image.Name, texmf.TeX)
	if err != nil {
		return nil, err
	}
	if kind := figure.KindOf(file.Data); kind != figure.PNG && kind != figure.JPEG {
		return nil, errors.New("it is no PNG or JPEG file")
	}
	measured, err := figure.Read(file.Data, 1, "")
	if err != nil {
		return nil, err
	}
	natural := measured.Fit(pdfnode.Size{Width: scaled.Running, Height: scaled.Running, Depth: scaled.Running}, defaultDPI)
	if natural.Width <= 0 || natural.Height <= 0 {
		return nil, errors.New("it has no size")
	}
	image.Name, image.Data, image.Aspect = path.Clean(image.Name), file.Data, float64(natural.Width)/float64(natural.Height)
	width := natural.Width
	if image.Width.Print > 0 {
		width = image.Width.Print
	}
	if ofHeight := scaled.Round(float64(image.Height.Print) * image.Aspect); ofHeight > 0 && (ofHeight < width || image.Width.Print <= 0) {
		width = ofHeight
	}
	return &node.Object{Width: width, Height: scaled.Round(float64(width) / image.Aspect), WidthShare: image.Width.Share, Content: image}, nil
}
