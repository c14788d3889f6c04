#!/bin/sh
# Called from the top folder: writes the reader for the web, and a book for it to open.
# build.sh FOLDER [BOOK]
set -eu
umask 022
go=${GO:-go} site=$1 book=${2-}
export GOOS=js GOARCH=wasm

mkdir -p "$site"
"$go" build -trimpath -ldflags='-s -w' -o "$site/hintread.wasm" ./cmd/hintweb
gzip -9nf "$site/hintread.wasm"
chmod 644 "$site/hintread.wasm.gz"
cat "$("$go" env GOROOT)/lib/wasm/wasm_exec.js" >"$site/wasm_exec.js"
cp assets/web/hintread.css assets/web/hintread.js assets/desktop/hintread.svg "$site/"
GO=$go sh assets/desktop/licences.sh ./cmd/hintweb | sed '/^---- PDFium/,$d' >"$site/licences.txt"

name=
if [ -n "$book" ]; then
	# The name goes into a URL and into the page, and these characters need no escape in either.
	name=$(printf %s "${book##*/}" | LC_ALL=C tr -cs 'A-Za-z0-9._-' -)
	cmp -s -- "$book" "$site/$name" || cat -- "$book" >"$site/$name"
fi
sed "s/name=\"book\" content=\"\"/name=\"book\" content=\"$name\"/" assets/web/index.html >"$site/index.html"
