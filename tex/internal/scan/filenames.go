package scan

import (
	"strings"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/token"
)

// maxFileName bounds the length of a file's name.
const maxFileName = 1 << 16

// FileNames reads the names of files.
type FileNames struct {
	*Texts
	// NameInProgress tells that \input must wait, since it would interrupt a name.
	NameInProgress bool
}

// FileName reads a name that stands in braces, or ends with a space outside of quotes. The quotes are dropped.
func (s *FileNames) FileName(wantedBy token.Token) string {
	c := s.NonRelax()
	if s.in.Back(c.Token); c.Kind == command.LeftBrace {
		return strings.ReplaceAll(s.Expanded(wantedBy), `"`, "")
	}
	s.NameInProgress = true
	var name []byte
	quoted := false
	for c = s.NonBlank(); ; c = s.expander.Next() {
		if !c.Kind.IsCharacter() {
			s.in.Back(c.Token)
			break
		}
		if c.Value == ' ' && (!quoted || s.in.AtEndOfLine()) {
			break
		}
		if c.Value == '"' {
			quoted = !quoted
		} else if name = append(name, byte(c.Value)); len(name) > maxFileName {
			s.errors.Overflow("length of a file name", maxFileName)
		}
	}
	s.NameInProgress = false
	return string(name)
}
