package passes

import (
	"bytes"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// pageCountLine is how LaTeX tells the next run the number of pages. Few documents want to know.
const pageCountLine = `\gdef \@abspage@last{`

// unsettledFile names a file that would tell the next run something new, or returns "".
// The files of the output folder were as in before when the run started.
func unsettledFile(job Job, lookups []sandbox.Lookup, before map[string][]byte) string {
	probe := sandbox.New(job.Sandbox)
	for _, then := range lookups {
		if then.Origin == sandbox.Installed || then.Origin == sandbox.Builtin {
			continue
		}
		changed := probe.Changed([]sandbox.Lookup{then})
		if len(changed) == 0 || changed[0].Stamp == then.Stamp {
			continue
		}
		name := plainName(then.Name)
		if then.Origin == sandbox.Project && changed[0].Origin != sandbox.Generated {
			return name // it was saved meanwhile
		}
		old, now := contentOf(job, then, before), contentOf(job, changed[0], nil)
		if path.Ext(name) != ".aux" {
			if !bytes.Equal(old, now) {
				return name
			}
		} else if !slices.EqualFunc(effectiveLines(old, true), effectiveLines(now, true), bytes.Equal) &&
			(!slices.EqualFunc(effectiveLines(old, false), effectiveLines(now, false), bytes.Equal) || wantsPageCount(job, lookups)) {
			return name
		}
	}
	return ""
}

// contentOf takes a missing file for an empty one.
func contentOf(job Job, l sandbox.Lookup, kept map[string][]byte) []byte {
	if name, err := filepath.Rel(job.Sandbox.Output, l.Path); err == nil && l.Origin == sandbox.Generated {
		if data, ok := kept[filepath.ToSlash(name)]; ok {
			return data
		}
	}
	data, _ := os.ReadFile(l.Path)
	return data
}

// effectiveLines leaves out the lines of an .aux file that do nothing when a run starts by reading it.
// They are for BibTeX, for asking the user to run Biber, or for the contents, whose own file is compared.
func effectiveLines(aux []byte, withPageCount bool) [][]byte {
	idle := []string{`\@writefile{`, `\citation{`, `\bibdata{`, `\bibstyle{`, `\abx@aux@read@bbl`,
		`\babel@aux{`, `\providecommand\babel@aux`, `\providecommand \babel@aux`, `\@nameuse{bbl@beforestart}`}
	if !withPageCount {
		idle = append(idle, pageCountLine)
	}
	return slices.DeleteFunc(slices.Collect(bytes.Lines(aux)), func(line []byte) bool {
		return string(bytes.TrimSpace(line)) == `\relax` ||
			slices.ContainsFunc(idle, func(start string) bool { return bytes.HasPrefix(line, []byte(start)) })
	})
}

// wantsPageCount reports whether LaTeX asks for another run, or any macro file speaks of that number.
func wantsPageCount(job Job, lookups []sandbox.Lookup) bool {
	mentions := func(path string, words ...string) bool {
		text, _ := os.ReadFile(path)
		return slices.ContainsFunc(words, func(word string) bool { return bytes.Contains(text, []byte(word)) })
	}
	return mentions(filepath.Join(job.Sandbox.Output, job.Name+".log"), "Rerun", "rerun") ||
		slices.ContainsFunc(lookups, func(l sandbox.Lookup) bool {
			return l.Kind == texmf.TeX && path.Ext(l.Path) != ".aux" && mentions(l.Path, "PreviousTotalPages", "@abspage@last")
		})
}
