package passes

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// A rig settles a document whose runs a test plays by hand.
type rig struct {
	t      *testing.T
	job    Job
	memory Memory
	events []string
}

func newRig(t *testing.T, files map[string]string, typeset func(run)) *rig {
	root := folder(t.TempDir())
	r := &rig{t: t, job: Job{Name: "a", Scratch: root.path("scratch"), Sandbox: sandbox.Options{
		Installation: texmf.Open("pdflatex", os.Getenv), Folder: root.path("paper"), Output: root.path("out"), Strict: true}}}
	r.job.Running = func(tool string) { r.events = append(r.events, tool) }
	r.job.Typeset = func(_ context.Context, _ int, files *sandbox.Files) (err error) {
		r.events = append(r.events, "tex")
		typeset(run{files, &err})
		return err
	}
	for name, text := range files {
		r.save(name, text)
	}
	return r
}

func (r *rig) save(name, text string) {
	if err := folder(r.job.Sandbox.Folder).write(name, []byte(text)); err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) expect(events string, warnings ...string) *Outcome {
	r.t.Helper()
	r.events = nil
	outcome, err := Run(r.t.Context(), r.job, r.memory)
	if got := strings.Join(r.events, " "); err != nil || got != events || !slices.EqualFunc(outcome.Warnings, warnings, strings.Contains) {
		r.t.Fatalf("ran %q with %q and %v, want %q with %q", got, outcome.Warnings, err, events, warnings)
	}
	r.memory = outcome.Memory
	return outcome
}

type run struct {
	files *sandbox.Files
	err   *error
}

func (r run) read(name string) string {
	file, _ := r.files.Read(name, texmf.TeX)
	return string(file.Data)
}

func (r run) write(name, text string) {
	w, _ := r.files.Create(name)
	fmt.Fprint(w, text)
}

// copyToAux plays a document whose source is its .aux file.
func copyToAux(r run) {
	if strings.Contains(r.read("a.aux"), "stale") && !strings.Contains(r.read("a"), "stale") {
		*r.err = ErrDocument
	}
	r.write("a.aux", "\\gdef \\@abspage@last{1}\n"+r.read("a"))
}

func TestAsFewRunsAsPossible(t *testing.T) {
	r := newRig(t, map[string]string{"a.tex": "\\relax \n\\@writefile{toc}{x}\n"}, copyToAux)
	r.expect("tex")
	r.save("a.tex", `\newlabel{x}{1}`)
	r.expect("tex tex")
	r.expect("tex")
	r.save("a.tex", `\newlabel{x}{2}`)
	r.expect("tex tex")
	newRig(t, map[string]string{"a.tex": `\@input{chapter.aux}`}, copyToAux).expect("tex tex")
}

func TestThePageCountMattersToThoseWhoUseIt(t *testing.T) {
	newRig(t, map[string]string{"a.tex": `of \PreviousTotalPages`}, func(r run) {
		r.read("a")
		r.read("a.aux")
		r.write("a.aux", "\\gdef \\@abspage@last{1}\n")
	}).expect("tex tex")
}

func TestADocumentThatNeverSettlesEnds(t *testing.T) {
	newRig(t, nil, func(r run) { r.write("a.toc", r.read("a.toc")+"x") }).expect("tex tex tex tex tex tex", "a.toc still changes")
}

func TestStaleAuxiliaryFilesDoNoHarm(t *testing.T) {
	r := newRig(t, map[string]string{"a.tex": "stale"}, copyToAux)
	r.expect("tex tex")
	r.save("a.tex", "")
	r.expect("tex tex")
	newRig(t, map[string]string{"a.tex": "", "a.aux": "stale"}, copyToAux).expect("tex tex")
}

func TestAFileWrittenOnlyIfMissingFollowsEdits(t *testing.T) {
	var got string
	r := newRig(t, map[string]string{"a.tex": "old"}, func(r run) {
		if r.read("made.tex") == "" {
			r.write("made.tex", r.read("a"))
		}
		got = r.read("made.tex")
	})
	r.expect("tex tex")
	r.save("a.tex", "new")
	if r.expect("tex tex"); got != "new" {
		t.Errorf("got %q", got)
	}
}

const database = `@book{k, author={Ann Author}, title={First}, publisher={P}, year=2000}`

func TestBibTeX(t *testing.T) {
	fixture.Tool(t, "bibtex")
	var list string
	r := newRig(t, map[string]string{"a.tex": `\bibdata{my refs}`, "my refs.bib": "\ufeff" + database}, func(r run) {
		list = r.read("a.bbl")
		r.write("part/b.aux", "\\citation{k}\n")
		r.write("a.aux", "\\@input{part/b.aux}\n\\bibstyle{plain}\n"+r.read("a"))
	})
	expect := func(word, events string, warnings ...string) *Outcome {
		t.Helper()
		outcome := r.expect(events, warnings...)
		if !strings.Contains(list, word) || word == "" && list != "" {
			t.Fatalf("the list is %q, want %q", list, word)
		}
		return outcome
	}
	sources := expect("First", "tex bibtex tex").Sources()
	if !slices.ContainsFunc(sources, func(l sandbox.Lookup) bool { return filepath.Base(l.Path) == "my refs.bib" }) {
		t.Errorf("the database is not among %v", sources)
	}
	expect("First", "tex")
	r.save("my refs.bib", strings.Replace(database, "First", "Second", 1))
	expect("Second", "tex bibtex tex")
	r.save("my refs.bib", "@book{k, title={Third} year}")
	expect("Third", "tex bibtex tex", "line 1 of file my refs.bib")

	r.save("../outside.bib", database)
	r.save("a.tex", `\bibdata{../outside}`)
	expect("", "tex tex", "--allow")
	r.save("a.tex", `\bibdata{lost}`)
	expect("", "tex", "lost.bib is missing")
	r.save("a.bbl", "Shipped")
	expect("Shipped", "tex")
}

func TestMakeindex(t *testing.T) {
	fixture.Tool(t, "makeindex")
	var index string
	newRig(t, map[string]string{"a.mst": `preamble "configured"`}, func(r run) {
		index = r.read("a.ind")
		r.write("a.idx", "\\indexentry{pear}{2}\n\\indexentry{apple}{1}\n")
	}).expect("tex makeindex tex")
	if got := strings.Join(strings.Fields(index), " "); got != `\begin{theindex} \item apple, 1 \indexspace \item pear, 2 \end{theindex}` {
		t.Errorf("got %q", got)
	}
}

func TestBiber(t *testing.T) {
	fixture.Tool(t, "biber")
	maker := folder(t.TempDir())
	pdflatex := exec.Command(fixture.Tool(t, "pdflatex"), "-interaction=batchmode", "-jobname=a",
		`\documentclass{article}\usepackage{biblatex}\addbibresource{refs.bib}\begin{document}\cite{k}\end{document}`)
	pdflatex.Dir = string(maker)
	err := pdflatex.Run()
	control, readErr := os.ReadFile(maker.path("a.bcf"))
	if err := errors.Join(err, readErr); err != nil {
		fixture.Missing(t, err)
	}
	var list string
	r := newRig(t, map[string]string{"a.tex": string(control), "refs.bib": database, "biber.conf": "not XML"}, func(r run) {
		list = r.read("a.bbl")
		r.write("a.bcf", r.read("a"))
	})
	if r.expect("tex biber tex"); !strings.Contains(list, `\field{title}{First}`) {
		t.Errorf("got %q", list)
	}
}

func TestBiberGetsNoSettingsAndNoCode(t *testing.T) {
	files := sandbox.New(newRig(t, map[string]string{"refs.bib": ""}, nil).job.Sandbox)
	for body, want := range map[string]string{
		`<options component="biber"><option type="singlevalued"><key>output_file</key><value>x</value></option></options>`: `<c><options component="biber"></options>`,
		`<datasource type="other" glob="true">refs.bib</datasource>`:                                                       `<datasource type="file" datatype="bibtex">database0.bib<`,
		`<datasource>../refs.bib</datasource>`:                                                                             "missing",
		`<map_step map_replace="\\emph\{$1\} $2"/>`:                                                                        `<map_step map_replace=`,
		`<map_step map_replace="@{[1]}"/>`:                                                                                 "may not run programs",
		`<map_step><map_replace>$1[1]</map_replace></map_step>`:                                                            "may not run programs",
		`<sort locale="de'"/>`:                                                                                             "may not run programs",
		`&undefined;`:                                                                                                      "damaged",
	} {
		run{files: files}.write("a.bcf", "<c>"+body+"</c>")
		task, err := planBiber("a.bcf", files)
		got := fmt.Sprint(err)
		if err == nil {
			got = string(task.inputs["job.bcf"])
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", body, got, want)
		}
	}
}
