package main

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/hintread/hintread/internal/chromium"
	"github.com/hintread/hintread/internal/fixture"
)

// timePaging gives the milliseconds from starting the program in webpages to its end.
const timePaging = `(async () => {
	(0, eval)(await (await fetch("wasm_exec.js")).text());
	const go = new Go(), { instance } = await WebAssembly.instantiateStreaming(fetch("pages.wasm"), go.importObject);
	window.book = new Uint8Array(await (await fetch("novel.hnt")).arrayBuffer());
	const start = performance.now();
	await go.run(instance);
	if (!window.pages) throw new Error("the book was not paged");
	return performance.now() - start;
})()`

// timeWaits gives the longest time for which the reader keeps the thread outside a frame, while it
// counts and then searches. All calls into Go pass through _resume, and a frame's comes with a time.
const timeWaits = `(async () => {
	const pause = (span) => new Promise((done) => setTimeout(done, span));
	while (!history.state) await pause(10);
	const resume = Go.prototype._resume;
	let longest = 0;
	Go.prototype._resume = function () {
		const start = performance.now(), frame = typeof this._pendingEvent?.args[0] === "number";
		resume.call(this);
		longest = Math.max(longest, frame ? 0 : performance.now() - start);
	};
	await pause(3000);
	document.execCommand("insertText", false, "/");
	while (document.activeElement.inputMode !== "text") await pause(10);
	document.execCommand("insertText", false, "Jesus wept");
	while (!location.hash) await pause(10);
	await pause(1000);
	return longest;
})()`

// webRows times the reader in Chromium.
func (b *bench) webRows() error {
	const paging, waiting = "paging novel in a browser", "a frame's longest wait there for counting and searching bible"
	novel := b.corpus("made/2.0/novel.hnt")
	if novel == "" || b.bible == "" {
		b.table.needsCorpus(paging)
		b.table.needsCorpus(waiting)
		return nil
	}
	site := filepath.Join(b.scratch, "web")
	if err := b.buildSite(site, novel); err != nil {
		return err
	}
	server := httptest.NewServer(http.FileServer(http.Dir(site)))
	defer server.Close()
	program, err := chromium.Find()
	if err != nil {
		return err
	}
	browser, err := chromium.Start(program, filepath.Join(b.scratch, "profile"))
	if err != nil {
		return err
	}
	defer browser.Close()

	native := &job{command: []string{b.hnt, "pages", "--size", "420x600", novel}, cores: 1}
	var pages, waits job
	for range b.runs {
		if err := errors.Join(native.run(site), pages.runIn(browser, server.URL+"/licences.txt", timePaging)); err != nil {
			return err
		}
	}
	for range min(b.runs, 3) {
		if err := waits.runIn(browser, server.URL, timeWaits); err != nil {
			return err
		}
	}
	b.table.addTimes(paging, pages.median(), native.median(), 6, "x one core")
	b.table.add(waiting, waits.median().Seconds()*1000, 50, "ms", "")
	return nil
}

func (b *bench) buildSite(site, novel string) error {
	reader := exec.Command("sh", "assets/web/build.sh", site, b.bible)
	pager := exec.Command("go", "build", "-trimpath", "-o", filepath.Join(site, "pages.wasm"), "./internal/bench/webpages")
	pager.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	for _, cmd := range []*exec.Cmd{reader, pager} {
		cmd.Dir = fixture.Root()
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", cmd, err, out)
		}
	}
	return os.Symlink(novel, filepath.Join(site, "novel.hnt"))
}

// runIn notes the milliseconds that a script gives in a new tab, where no code has been optimised yet.
func (j *job) runIn(browser *chromium.Browser, address, script string) error {
	tab, err := browser.NewTab(os.TempDir())
	if err != nil {
		return err
	}
	defer tab.Close()
	var took float64
	if err = tab.Call("Page.navigate", chromium.Params{"url": address}, nil); err == nil {
		err = tab.Evaluate(script, &took)
	}
	j.times = append(j.times, time.Duration(took*float64(time.Millisecond)))
	return err
}
