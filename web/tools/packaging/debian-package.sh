#!/bin/sh
# Usage: MAINTAINER=NAME debian-package.sh FOLDER VERSION [DEVELOPMENT-PACKAGE]...
#
# Packs the tree FOLDER/debian/weftex, as `make install` left it, into a package beside FOLDER.
# The development packages are those that a program needs to link with the library.
set -eu
umask 022
cd "$1"
version=$2
shift 2
tree=debian/weftex

strip --remove-section=.comment "$tree"/usr/bin/weftex
strip --strip-debug --enable-deterministic-archives "$tree"/usr/lib/libweftex.a
mv "$tree"/usr/share/doc/weftex/LICENSE "$tree"/usr/share/doc/weftex/copyright
gzip -9n "$tree"/usr/share/man/man1/weftex.1
for link in "$tree"/usr/share/man/man1/*.1; do
  rm "$link"
  ln -s weftex.1.gz "$link.gz"
done

# dpkg-shlibdeps works only in what looks like a source package.
mkdir "$tree"/DEBIAN
printf 'Source: weftex\n\nPackage: weftex\nArchitecture: any\n' >debian/control
libraries=$(dpkg-shlibdeps -O "$tree"/usr/bin/weftex)
# These two are loaded only for pictures, so the program does not show that it needs them.
loaded=$(dpkg-query -W -f '${Depends}\n' libpng-dev libqpdf-dev | grep -oE 'lib(png|qpdf)[0-9][^ ,]*')

(cd "$tree" && find usr -type f -exec md5sum {} + | sort -k 2 >DEBIAN/md5sums)
cat >"$tree"/DEBIAN/control <<END
Package: weftex
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $MAINTAINER
Installed-Size: $(du -sk "$tree"/usr | cut -f 1)
Depends: ${libraries#shlibs:Depends=}, $(printf '%s, ' $loaded)texlive-base, texlive-latex-base, texlive-binaries
Suggests: $(printf '%s, ' "$@")pkgconf, bash-completion
Section: tex
Priority: optional
Description: e-TeX and pdfTeX typesetting engine, with a library
 WefTeX is e-TeX written anew as a literate program. The commands wefpdflatex,
 wefpdftex, weflatex and weftex stand in for pdflatex, pdftex, latex, etex and
 tex, and use the macros and fonts of TeX Live. With /usr/lib/weftex first on
 PATH they do so under those names. libweftex typesets documents that are held
 in memory.
END
dpkg-deb --root-owner-group --build "$tree" ..
