# The linters. A C++ file that has passed leaves a stamp, and is read again only after a change.
# MODULES="web/LAYER/NN-name.w ..." confines lint-warnings and lint-tidy to those modules.

CLANG_TIDY ?= clang-tidy
LINT := build/lint/$(CONFIGURATION)
LINT_FLAGS = $(LANGUAGE_FLAGS) $(UNIT_FLAGS) -Werror
LINT_SOURCES := $(if $(MODULES),$(patsubst %,$(GENERATED)/%.cpp,$(call stems,$(MODULES))),$(SOURCES) $(UNIT_SOURCES))
TYPED_PYTHON += $(wildcard web/tools/*.py) tests/run.py tests/harness etrip/procedure.py

.PHONY: lint lint-warnings lint-tidy lint-weave lint-layers lint-portable lint-parts lint-python
lint: lint-python lint-weave lint-layers lint-portable $(if $(MAIN_OBJECT),lint-parts) \
  lint-warnings lint-tidy
lint: ## run all the linters, installing what they need

lint-warnings: $(LINT_SOURCES:%=$(LINT)/%.warnings) ## compile with warnings as errors
lint-tidy: $(LINT_SOURCES:%=$(LINT)/%.tidy) ## run clang-tidy on the tangled code and the unit tests

$(LINT)/flags: FORCE
	$(call record,$(filter-out ccache,$(CXX)) $(LINT_FLAGS))

# Some warnings come only when code is generated, so -fsyntax-only would not do.
$(LINT_SOURCES:%=$(LINT)/%.warnings): $(LINT)/%.warnings: % $(LINT)/flags | tangle
	$(call say,warnings $*)
	@mkdir -p $(@D)
	$(Q)$(CXX) $(LINT_FLAGS) -MMD -MP -MF $@.d -MT $@ -S $< -o /dev/null
	$(Q)$(call check_header,$(<:.cpp=),$(LINT_FLAGS))
	@touch $@

# A header is reported with its own source file, not with all that include it.
$(LINT)/%.tidy: $(LINT)/%.warnings .clang-tidy tests/.clang-tidy
	$(call say,tidy $*)
	$(Q)$(CLANG_TIDY) --quiet --header-filter='$(*:.cpp=.hpp)$$|tests/unit/' $* -- $(LINT_FLAGS) \
	  -Wno-misleading-indentation -Wno-empty-body >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

-include $(wildcard $(LINT_SOURCES:%=$(LINT)/%.warnings.d))

lint-weave: | packages ## see that cweave accepts every module
	$(Q)$(PYTHON) web/tools/check_weave.py --changes $(CHANGE_FOLDERS)

lint-layers: tangle ## see that no module includes a later layer, and that headers have no cycles
lint-portable: ## see that web/ has no system's header or #ifdef
lint-parts: ## see that every part from 01 to 54 has a module
lint-layers lint-portable lint-parts: lint-%: | packages
	$(Q)$(PYTHON) web/tools/check_structure.py $* $(GENERATED) --changes $(CHANGE_FOLDERS)

lint-python: | packages ## run flake8 on all Python, and mypy on the helpers
	$(Q)$(PYTHON) -m flake8
	$(Q)$(PYTHON) -m mypy --strict --cache-dir=build/mypy $(TYPED_PYTHON)
