package tex

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/hintread/hintread/tex/internal/advice"
	"github.com/hintread/hintread/tex/internal/cache"
	"github.com/hintread/hintread/tex/internal/engine"
	"github.com/hintread/hintread/tex/internal/formats"
	"github.com/hintread/hintread/tex/internal/hitex"
	"github.com/hintread/hintread/tex/internal/mktex"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/studio"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// A session is what all the runs of one call share.
type session struct {
	installation *texmf.Installation
	cache        *cache.Cache
	studio       *studio.Studio
	progress     func(Progress)
	now          time.Time
}

func newSession(cacheFolder string, getenv func(string) string, progress func(Progress)) (*session, error) {
	c, err := cache.Open(cacheFolder)
	if err != nil {
		return nil, err
	}
	if progress == nil {
		progress = func(Progress) {}
	}
	return &session{texmf.Open("pdftex", getenv), c, studio.New(c.Folder("figures")), progress, startTime(getenv)}, nil
}

func (s *session) close() {
	s.studio.Close()
	s.cache.Close()
}

// startTime follows the convention of reproducible builds, as pdfTeX does.
func startTime(getenv func(string) string) time.Time {
	if seconds, err := strconv.ParseInt(getenv("SOURCE_DATE_EPOCH"), 10, 64); err == nil && getenv("FORCE_SOURCE_DATE") == "1" {
		return time.Unix(seconds, 0).UTC()
	}
	return time.Now()
}

// quietRun returns the options of a run that nobody watches.
func (s *session) quietRun(ctx context.Context, files *sandbox.Files) engine.Options {
	return engine.Options{
		Files: files, Interaction: engine.BatchMode, Output: engine.HINT, Terminal: io.Discard, Now: s.now,
		MakePK: mktex.Bitmaps(ctx, s.installation, s.cache.Folder("fonts")), Studio: s.studio,
	}
}

func (s *session) metricsMaker(ctx context.Context) mktex.Maker {
	return mktex.Metrics(ctx, s.installation, s.cache.Folder("fonts"))
}

func bookRecipe(latex bool) formats.Recipe {
	if latex {
		return formats.Recipe{Name: "latex", Program: "pdflatex", FirstLine: hitex.LaTeXFormat, ETeX: true}
	}
	return formats.Recipe{Name: "plain", Program: "pdftex", FirstLine: hitex.PlainFormat, ETeX: true}
}

func (s *session) formats() formats.Store {
	return formats.Store{
		Cache: s.cache, Installation: s.installation, Builtin: hitex.Macros, Initex: s.initex,
		Building: func(recipe formats.Recipe) { s.progress(Progress{Stage: BuildingFormat, Name: recipe.Name}) },
	}
}

func (s *session) initex(ctx context.Context, recipe formats.Recipe, files *sandbox.Files) error {
	options := s.quietRun(ctx, files)
	options.Ini, options.ETeX, options.JobName, options.FirstLine = true, recipe.ETeX, recipe.Name, recipe.FirstLine
	options.HaltOnError, options.EightBit = true, recipe.Name != "tex" // as TeX Live builds them
	result, err := engine.Run(ctx, options)
	if err != nil || !failed(result) {
		return err
	}
	if !s.installation.Found() {
		return errors.New(advice.NoInstallation())
	}
	problem := "TeX gave up"
	if d := firstError(diagnosticsOf(result)); d != nil {
		problem = d.String()
		if name := advice.MissingFile(d.Message); name != "" {
			problem = advice.Install(name, s.installation)
		}
	}
	return fmt.Errorf("the %s format cannot be built: %s", recipe.Name, problem)
}
