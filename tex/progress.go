package tex

import "fmt"

// A Stage is a part of the work of a compilation.
type Stage int

const (
	Waiting        Stage = iota // for another compilation of the same source
	BuildingFormat              // once for each installation
	Typesetting
	RunningTool // BibTeX, Biber or makeindex
	MakingBook
)

// Progress says what a compilation is doing.
type Progress struct {
	Stage Stage
	Name  string // of the format or the tool
	Pass  int    // counted from 1
	Pages int    // the printed pages of this pass so far
}

func (p Progress) String() string {
	switch p.Stage {
	case Waiting:
		return "waiting for another compilation of this source"
	case BuildingFormat:
		return fmt.Sprintf("building the %s format (only once)", p.Name)
	case Typesetting:
		return fmt.Sprintf("pass %d, page %d", p.Pass, p.Pages+1)
	case RunningTool:
		return "running " + p.Name
	}
	return "making the book"
}
