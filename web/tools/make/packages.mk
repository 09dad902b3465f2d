# The Debian packages that each target needs, as PACKAGE:PROOF (see packages.sh).
#
# A target that installs what it lacks has a list here under its own name, and
# reaches the packages through `| packages`.

PACKAGES_build += python3:$(PYTHON) texlive-binaries:ctangle texlive-binaries:ctie \
  $(COMPILER_PACKAGE):$(firstword $(filter-out ccache,$(CXX)))

PACKAGES_plain += texlive-base:tex=etex.src texlive-base:tex=cmr10.tfm texlive-binaries:pdftex
PACKAGES_demo += $(PACKAGES_plain) texlive-base:tex=cmr10.pfb
PACKAGES_etrip += $(PACKAGES_plain) texlive-binaries:pltotf texlive-binaries:dvitype

PACKAGES_sample-fonts += python3-fonttools:py=fontTools lmodern:tex=ec-lmr10.tfm \
  fonts-lmodern:tex=lmroman10-italic.otf texlive-font-utils:tex=Unicode.sfd \
  fonts-dejavu-core:/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf

PACKAGES_check-unit += libboost-test-dev:<boost/test/unit_test.hpp>
PACKAGES_check-documents += $(PACKAGES_plain) texlive-latex-base:tex=latex.ltx
PACKAGES_check-documents += python3-pikepdf:py=pikepdf python3-freetype:py=freetype qpdf:qpdf
PACKAGES_check-system += $(PACKAGES_check-documents) $(PACKAGES_sample-fonts)
PACKAGES_check-system += latexmk:latexmk poppler-utils:pdftoppm texlive-pictures:tex=tikz.sty \
  texlive-latex-recommended:tex=xcolor.sty texlive-latex-extra:tex=mylatexformat.ltx
PACKAGES_check-system += pandoc:pandoc lmodern:tex=lmodern.sty texlive-latex-extra:l3build \
  texlive-luatex:tex=luaotfload.sty util-linux:setpriv
PACKAGES_check-system += biber:biber texlive-bibtex-extra:tex=biblatex.sty texlive-binaries:makeindex
PACKAGES_check-tools += $(PACKAGES_check-documents) clang-tidy:$(CLANG_TIDY) clang:$(CLANG)
PACKAGES_check += $(foreach suite,unit documents system tools,$(PACKAGES_check-$(suite))) $(PACKAGES_etrip)

PACKAGES_lint-warnings += $(PACKAGES_check-unit)
PACKAGES_lint-tidy += $(PACKAGES_check-unit) clang-tidy:$(CLANG_TIDY)
PACKAGES_lint-python += flake8:py=flake8 mypy:py=mypy python3-pikepdf:py=pikepdf
PACKAGES_lint-state += clang:$(CLANG)
PACKAGES_lint += $(PACKAGES_lint-tidy) $(PACKAGES_lint-state) $(PACKAGES_lint-python)

# What all the goals of this run need is installed in one step, before anything is built.
WANTED_PACKAGES = $(foreach goal,$(MAKECMDGOALS),$(PACKAGES_$(goal)))

.PHONY: packages
packages:
	@CXX='$(CXX)' CPPFLAGS='$(CPPFLAGS)' PYTHON='$(PYTHON)' web/tools/packaging/packages.sh \
	  $(if $(strip $(WANTED_PACKAGES)),install,require) \
	  $(foreach entry,$(sort $(PACKAGES_build) $(WANTED_PACKAGES)),'$(entry)')
