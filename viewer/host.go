package viewer

import (
	"context"
	"io"

	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/viewer/reader"
)

// A host is what the viewer asks of the platform.
type host interface {
	Wake() // from any goroutine
	ChooseFile(ctx context.Context, folder string) (string, error)
	Browse(web.Address) error
	Print(ctx context.Context, title string, write func(io.Writer, reader.Sheets) error) error
	OfferSelection(text string)
	SetFullscreen(bool)
	Quit()
}

// A downloader is a host that decides itself where files go.
type downloader interface {
	Download(name string, write func(io.Writer) error) error
}
