# Formats of each release are committed, to show that every later one still loads them.

PACKAGES_keep-formats += $(PACKAGES_plain) texlive-binaries:pltotf
PACKAGES_tiny-format += $(PACKAGES_plain) xz-utils:xz
PACKAGES_check-system += texlive-binaries:pltotf
KEPT_LEVELS = $(if $(filter texxet,$(VARIANT)),tex,tex etex ltx pdftex)
KEPT_FOLDER = tests/$(if $(filter texxet,$(VARIANT)),texxet,system)/formats
KEPT_NAME ?= release-$(VERSION)

.PHONY: keep-formats tiny-format
keep-formats: all ## keep this program's formats for the tests of later releases (KEPT_NAME=name)
	$(Q)PYTHONPATH=tests $(PYTHON) -m harness.kept_formats $(KEPT_FOLDER)/$(KEPT_NAME).tar.xz $(KEPT_LEVELS)

tiny-format: all ## dump tests/system/formats/tiny-N.fmt.xz for the present format version N
	$(Q)$(ENGINE) -ini -etex -interaction=batchmode -output-directory=$(OBJ) tests/system/formats/tiny
	$(Q)xz -c $(OBJ)/tiny.fmt >tests/system/formats/tiny-$$(od -An -j12 -N4 -tu4 $(OBJ)/tiny.fmt | tr -d ' ').fmt.xz
