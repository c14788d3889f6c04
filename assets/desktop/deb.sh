#!/bin/sh
# Called by make from the top folder, once the programs are built: packs them into build/.
set -eu
umask 022
go=${GO:-go} work=build/deb
tree=$work/debian/hintread
doc=$tree/usr/share/doc/hintread

rm -rf $work
ZSH_FUNCTIONS=share/zsh/vendor-completions sh assets/desktop/install.sh install $tree /usr
strip $tree/usr/bin/*
gzip -9n $tree/usr/share/man/man1/*

# The programs are linked statically, so the licences of their libraries go with them.
mkdir -p $doc $tree/DEBIAN
cp docs/* $doc/
GO=$go sh assets/desktop/licences.sh ./cmd/hintread ./cmd/hnt >$doc/copyright

# A pre-release such as v1.2.0-rc1 must sort before 1.2.0, which Debian writes with a tilde.
version=$(build/hnt --version | sed -n 's/^hnt v//p' | tr - '~')
version=${version:-0.0.0}
architecture=$(dpkg --print-architecture)

# Debian demands an address. The domain "invalid" is reserved for one that leads nowhere.
maintainer=${MAINTAINER:-${DEBFULLNAME:-The hintread authors} <${DEBEMAIL:-none@hintread.invalid}>}

# dpkg-shlibdeps sees the linked libraries only. OpenGL ES, its drivers and Vulkan are loaded at run time.
printf 'Source: hintread\n\nPackage: hintread\nArchitecture: any\n' >$work/debian/control
linked=$(cd $work && dpkg-shlibdeps -O debian/hintread/usr/bin/hintread)

cat >$tree/DEBIAN/control <<CONTROL
Package: hintread
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk $tree/usr | cut -f1)
Depends: ${linked#shlibs:Depends=}, libgles2, libgl1-mesa-dri
Recommends: libvulkan1, xdg-utils, shared-mime-info, hicolor-icon-theme
Suggests: xdg-desktop-portal, texlive-formats-extra
Section: tex
Priority: optional
Homepage: https://$("$go" list -m)
Description: reader for HINT books, TeX documents that reflow
 hintread shows the files that HiTeX writes. It breaks their lines and pages
 as TeX does, at whatever size the window has. hnt inspects, checks, searches,
 renders and converts them without a display.
CONTROL
(cd $tree && find usr -type f -exec md5sum {} + | sort -k2) >$tree/DEBIAN/md5sums

rm -f build/hintread_*.deb
dpkg-deb --root-owner-group --build $tree "build/hintread_${version}_$architecture.deb"
