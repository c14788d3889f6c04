package tex

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/advice"
	"github.com/hintread/hintread/tex/internal/engine"
	"github.com/hintread/hintread/tex/internal/passes"
	"github.com/hintread/hintread/tex/internal/project"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// explain gathers the diagnostics of a compilation, and adds what TeX cannot know. There may
// have been no run, or none that ended.
func explain(last *engine.Result, outcome *passes.Outcome, job passes.Job, p *project.Project) []Diagnostic {
	if last == nil {
		return nil
	}
	text, _ := os.ReadFile(logPath(job))
	log, refusals := advice.ReadLog(text), outcome.Files.Refusals()
	diagnostics, sieve := diagnosticsOf(last), advice.NewSieve()
	for i := range diagnostics {
		if d := &diagnostics[i]; d.isError() {
			d.Message = log.Reason(d.Message, d.Help)
			refusals = adviseOnFile(d, refusals, job.Sandbox.Installation)
			pointAtRequest(d, outcome.Files)
		} else if filepath.IsAbs(d.File) && strings.Contains(d.Message, " Warning: ") {
			d.Message = "" // it came as a package was loaded, and is its maintainer's affair
		} else {
			d.Message = sieve.Keep(d.Message)
		}
	}
	diagnostics = slices.DeleteFunc(diagnostics, func(d Diagnostic) bool { return !d.isError() && d.Message == "" })
	if d := firstError(diagnostics); d != nil {
		if last := &diagnostics[len(diagnostics)-1]; last != d && strings.HasPrefix(last.Message, "Emergency stop") {
			diagnostics = diagnostics[:len(diagnostics)-1] // it only follows from the others
		}
		if need := advice.Need(d.Message, d.Context, p.Program); need != "" && (d.Advice == "" || log.TriedShell()) {
			d.Advice = need
		} else if log.TriedShell() {
			d.Advice = strings.TrimSpace(d.Advice + "\n" + advice.NeedsShell)
		}
	}
	warnings := slices.Clone(outcome.Warnings)
	for _, refusal := range refusals {
		warnings = append(warnings, refusal.Error())
	}
	for _, warning := range warnings {
		diagnostics = append(diagnostics, Diagnostic{Severity: Warning, Message: warning})
	}
	return diagnostics
}

// pointAtRequest moves the error for a missing package or class to the line that asks for it.
// LaTeX has by then read on, in search of an optional date.
func pointAtRequest(d *Diagnostic, files *sandbox.Files) {
	name := advice.MissingFile(d.Message)
	if suffix := path.Ext(name); suffix != ".sty" && suffix != ".cls" {
		return
	}
	file, _ := files.Read(d.File, texmf.TeX)
	lines := strings.Split(string(file.Data), "\n")
	for i, line := range slices.Backward(lines[:min(d.Line, len(lines))]) {
		code, _, _ := strings.Cut(line, "%")
		words := strings.FieldsFunc(code, func(r rune) bool { return strings.ContainsRune("{}, \t\r", r) })
		if slices.Contains(words, name[:len(name)-len(".sty")]) {
			d.Line, d.Context = i+1, fmt.Sprintf("l.%d %s", i+1, strings.TrimSpace(code))
			return
		}
	}
}

// adviseOnFile tells why the file that an error names is missing. It returns the refusals that are still untold.
func adviseOnFile(d *Diagnostic, refusals []*sandbox.Refusal, installation *texmf.Installation) []*sandbox.Refusal {
	name := advice.MissingFile(d.Message)
	if name == "" {
		return refusals
	}
	bare := func(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }
	concerned := func(r *sandbox.Refusal) bool { return r.Name == name || bare(r.Name) == name || r.Name == bare(name) }
	if i := slices.IndexFunc(refusals, concerned); i >= 0 {
		d.Advice = refusals[i].Error()
	} else if advice.IsInstallable(name) {
		d.Advice = advice.Install(name, installation)
	}
	return slices.DeleteFunc(refusals, concerned)
}
