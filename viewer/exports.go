package viewer

import (
	"path/filepath"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/internal/panel"
	"github.com/hintread/hintread/viewer/internal/session"
)

// exports writes the open book to files: as it was compiled, as PDF, or its marks.
type exports struct {
	session *session.Session
	marks   *notebook.Notebook
	errands *errands
}

// begin returns the dialog that asks where to. A host that decides that itself needs none.
func (e exports) begin(what command.Action) panel.Dialog {
	path := pathBeside(e.session.Path(), "-marks.md")
	switch what {
	case command.SaveBook:
		path = e.session.Live.Status().BookPath
	case command.SavePDF:
		path = pathBeside(e.session.Path(), "-reflowed.pdf")
	}
	if _, downloads := e.errands.host.(downloader); downloads {
		e.save(command.Save{What: what, Path: filepath.Base(path)})
		return nil
	}
	return panel.NewSaveDialog(e.errands.mail, what, path)
}

func (e exports) save(request command.Save) {
	switch request.What {
	case command.SaveBook:
		e.errands.saveBytes(request.Path, e.session.Live.Status().Book)
	case command.SavePDF:
		e.errands.savePDF(request.Path, e.session.Reader, request.Paper)
	case command.ExportMarks:
		e.errands.saveBytes(request.Path, []byte(notebook.Markdown(e.session.Reader.Book().Title(), e.marks.Entries())))
	}
}
