# make run [FILE=book.hnt]   open the window
# make web [FILE=book.hnt]   the reader for a browser, in build/web
# make test                  everything that CI checks
# make bench                 the speed targets, measured
# make survey                compile 200 real documents, and compare them with pdflatex
# make install, uninstall    honour PREFIX and DESTDIR
# make deb                   a Debian package in build/
# make guide                 compile assets/guide.tex again
#
# Each target installs the system packages that it needs; PACKAGES=skip prevents that.

GO ?= go
PREFIX ?= /usr/local
SHARED ?= ../shared

CONCURRENT = ./hint ./hint/font ./hint/load ./hint/text ./pagebuild/... ./render/... ./viewer/... ./cmd/hnt/internal/...

.PHONY: all hintread hnt web run test lint unit browser race cross package layout faults engine papers survey bench guide install uninstall deb clean
.NOTPARALLEL:

all: hintread hnt

hintread: packages-build
	$(GO) build -o build/ ./cmd/hintread

hnt:
	CGO_ENABLED=0 $(GO) build -o build/ ./cmd/hnt

# FILE comes from the environment, so that the shell does not read its spaces and quotes.
run: packages-run $(if $(value FILE),$(if $(filter %.hnt %.hint %.hnt.gz %.hint.gz,$(value FILE)),,packages-tex)) hintread
	build/hintread $(if $(value FILE),-- "$$BOOK")
run web: export BOOK := $(value FILE)

web: $(if $(value FILE),hnt)
	$(if $(value FILE),build/hnt info -- "$$BOOK" >/dev/null)
	GO="$(GO)" sh assets/web/build.sh build/web "$$BOOK"

packages-%:
	@sh .ci/packages $*

test: lint all cross package layout faults engine race unit browser

lint: packages-test
	@unformatted=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .) && test -z "$$unformatted" || \
		{ echo "gofmt would change:" $$unformatted; exit 1; }
	$(GO) vet ./...
	$(GO) tool staticcheck ./...

unit: packages-test
	$(GO) test -timeout 30m -skip TestInChromium ./...

# Chromium sets its own priorities, and beside the other tests it can starve.
browser: packages-test
	$(GO) test ./cmd/hintweb

race: packages-test
	$(GO) test -timeout 30m -race -short $(CONCURRENT)

cross:
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 $(GO) build -ldflags=-H=windowsgui -o build/windows-amd64/ ./cmd/hintread
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 $(GO) build -o build/windows-amd64/ ./cmd/hnt
	CGO_ENABLED=0 GOOS=darwin GOARCH=arm64 $(GO) build -o build/darwin-arm64/ ./cmd/hnt
	GOOS=js GOARCH=wasm $(GO) vet -trimpath ./cmd/hintweb ./internal/timeslice ./internal/bench/webpages ./viewer/internal/browser ./viewer/internal/dom

package: packages-test
	@if command -v dpkg-deb >/dev/null; then $(MAKE) --no-print-directory deb && sh .ci/check-package; \
	else echo "no dpkg-deb: the Debian package is left out"; fi

layout: packages-test hnt
	@if [ -f $(SHARED)/tools/compare-layout ]; then python3 $(SHARED)/tools/compare-layout build/hnt; \
	else echo "no corpus in $(SHARED): the comparison with its recorded pages is left out"; test -z "$$CI"; fi

faults: packages-test hnt
	@if [ -f $(SHARED)/tools/check-faults ]; then python3 $(SHARED)/tools/check-faults build/hnt $(SHARED)/faults; \
	else echo "no $(SHARED): check-faults is left out"; test -z "$$CI"; fi

engine papers: %: hnt
	@if [ -f $(SHARED)/tools/compare-$@ ]; then sh .ci/packages papers && python3 $(SHARED)/tools/compare-$@ build/hnt; \
	else echo "no compare-$@ in $(SHARED): the comparison with pdfTeX on real documents is left out"; fi

survey: packages-papers hnt
	python3 .ci/survey build/hnt $(SURVEYFLAGS)

bench: packages-test $(if $(wildcard $(SHARED)/papers),packages-papers) hnt
	$(GO) run ./internal/bench -hnt build/hnt -shared $(SHARED) $(BENCHFLAGS)

guide: packages-test hnt
	mkdir -p build/guide
	cd assets && ../build/hnt tex -interaction=nonstopmode -compress -output-directory=../build/guide guide.tex
	cp build/guide/guide.hnt assets/

# After "make", "sudo make install" must not build again: root may have no Go.
install: $(if $(and $(SUDO_USER),$(wildcard build/hintread),$(wildcard build/hnt)),,all)
	sh assets/desktop/install.sh install "$(DESTDIR)" "$(PREFIX)"

uninstall:
	sh assets/desktop/install.sh uninstall "$(DESTDIR)" "$(PREFIX)"

deb: packages-deb all
	GO="$(GO)" sh assets/desktop/deb.sh

clean:
	rm -rf build
