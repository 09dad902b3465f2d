# The change files of all systems and variants, whichever is being built.

# The folders of changefiles/ that go on top of a system.
VARIANTS := $(notdir $(wildcard changefiles/texxet))

.PHONY: lint-changes
lint: lint-changes
lint-changes: | packages ## see that every change file applies, on each system and with each variant
	$(Q)$(PYTHON) web/tools/check_changes.py --variants $(VARIANTS)

# A variant's own modules are in no other configuration, so they are linted in the variant's.
.PHONY: $(VARIANTS:%=lint-%)
lint: $(if $(VARIANT)$(MODULES),,$(VARIANTS:%=lint-%))
$(VARIANTS:%=lint-%): lint-%: | packages
	$(Q)$(MAKE) VARIANT=$* lint-layers lint-tidy MODULES='$(wildcard changefiles/$*/*/*.w)'
