# The change files of all systems and variants, whichever is being built.

# The folders of changefiles/ that go on top of a system.
VARIANTS := $(notdir $(wildcard changefiles/texxet))

.PHONY: lint-changes
lint: lint-changes
lint-changes: | packages ## see that every change file applies, on each system and with each variant
	$(Q)$(PYTHON) web/tools/check_changes.py --variants $(VARIANTS)
