#!/bin/sh
# Called from the top folder: prints the licences of all that is linked into some programs.
# licences.sh PACKAGE...
set -eu
go=${GO:-go}

cat LICENSE
{
	echo "go $("$go" env GOROOT)"
	"$go" list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' "$@"
} | sort -u | while read -r module folder; do
	for licence in "$folder"/LICENSE* "$folder"/NOTICE*; do
		if [ -f "$licence" ]; then
			printf '\n---- %s ----\n\n' "$module"
			cat "$licence"
		fi
	done
done
printf '\n---- The Go fonts ----\n\n'
cat "$("$go" list -m -f '{{.Dir}}' golang.org/x/image)/font/gofont/ttfs/README"
cat assets/desktop/notices.txt
