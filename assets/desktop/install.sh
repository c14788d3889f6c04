#!/bin/sh
# Called by make from the top folder: install.sh install|uninstall DESTDIR PREFIX
set -eu
action=$1 destdir=$2 prefix=$3

# Not every shell expands the tilde in PREFIX=~/.local.
case $prefix in
"~" | "~/"*) prefix=$HOME${prefix#"~"} ;;
/* | "") ;;
*) prefix=$PWD/$prefix ;;
esac
root=$destdir$prefix

# place MODE SOURCE TARGET
place() {
	if [ "$action" = uninstall ]; then
		rm -f "$root/$3"
	else
		install -d "$(dirname "$root/$3")"
		install -m "$1" "$2" "$root/$3"
	fi
}

# The entry names the program by its path, which a desktop's PATH may lack. In Exec the path is
# quoted as an argument, and then as in any value each backslash is doubled.
desktop_entry() {
	program=$prefix/bin/hintread
	argument=$(printf %s "$program" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
	case $program in *[!A-Za-z0-9/._+-]*) argument=\"$argument\" ;; esac
	grep -v -e ^Exec= -e ^TryExec= assets/desktop/hintread.desktop
	printf 'Exec=%s %%f\nTryExec=%s\n' "$argument" "$(printf %s "$program" | sed 's/\\/\\\\/g')"
}

# The entry is made here, and hnt writes its own completions.
made=$(mktemp -d)
trap 'rm -rf "$made"' EXIT
if [ "$action" = install ]; then
	desktop_entry >"$made/hintread.desktop"
	for shell in bash zsh fish; do
		cp assets/completions/hintread.$shell "$made"
		build/hnt completion $shell >"$made/hnt.$shell"
	done
fi

for program in hintread hnt; do
	place 755 "build/$program" "bin/$program"
	place 644 "assets/man/$program.1" "share/man/man1/$program.1"
	place 644 "$made/$program.bash" "share/bash-completion/completions/$program"
	place 644 "$made/$program.zsh" "${ZSH_FUNCTIONS:-share/zsh/site-functions}/_$program"
	place 644 "$made/$program.fish" "share/fish/vendor_completions.d/$program.fish"
done
place 644 "$made/hintread.desktop" share/applications/hintread.desktop
place 644 assets/desktop/hintread.xml share/mime/packages/hintread.xml
place 644 assets/desktop/hintread.svg share/icons/hicolor/scalable/apps/hintread.svg
place 644 assets/desktop/hintread-48.png share/icons/hicolor/48x48/apps/hintread.png

refresh() {
	if command -v "$1" >/dev/null 2>&1; then
		"$@" || echo "$1 failed: the desktop may not see the change yet" >&2
	fi
}

# In a staged installation the package manager does this.
if [ -z "$destdir" ] && [ -d "$root/share/mime/packages" ]; then
	refresh update-mime-database "$root/share/mime"
	refresh update-desktop-database "$root/share/applications"
	if [ -f "$root/share/icons/hicolor/icon-theme.cache" ]; then
		refresh gtk-update-icon-cache -qtf "$root/share/icons/hicolor"
	fi
fi
