# The linters. A C++ file that has passed leaves a stamp, and is read again only after a change.
# MODULES="web/LAYER/NN-name.w ..." confines lint-warnings and lint-tidy to those modules.

CLANG ?= clang++
CLANG_TIDY ?= clang-tidy
LINT := build/lint/$(CONFIGURATION)
LINT_FLAGS = $(LANGUAGE_FLAGS) $(UNIT_FLAGS) -Werror
LINT_SOURCES := $(if $(MODULES),$(patsubst %,$(GENERATED)/%.cpp,$(call stems,$(MODULES))),$(SOURCES) $(UNIT_SOURCES) $(FUZZ_SOURCES))
TIDY_BATCHES := $(sort $(patsubst %/,%,$(dir $(LINT_SOURCES:tests/unit/%=tests/unit/))))
TYPED_PYTHON += $(wildcard web/tools/*.py) tests/run.py tests/harness etrip/procedure.py

.PHONY: lint $(addprefix lint-,warnings tidy weave layers portable parts width state python)
lint: lint-python lint-width lint-weave lint-layers lint-portable $(if $(MAIN_OBJECT),lint-parts) \
  lint-warnings lint-tidy $(if $(MAIN_OBJECT),lint-state)
lint: ## run all the linters, installing what they need

lint-warnings: $(LINT_SOURCES:%=$(LINT)/%.warnings) ## compile with warnings as errors
lint-tidy: $(TIDY_BATCHES:%=$(LINT)/%.tidy) ## run clang-tidy on the modules and the unit tests

$(LINT)/flags: FORCE
	$(call record,$(filter-out ccache,$(CXX)) $(LINT_FLAGS))

# Some warnings come only when code is generated, so -fsyntax-only would not do.
$(LINT_SOURCES:%=$(LINT)/%.warnings): $(LINT)/%.warnings: % $(LINT)/flags | tangle
	$(call say,warnings $*)
	@mkdir -p $(@D)
	$(Q)$(CXX) $(LINT_FLAGS) -Wzero-as-null-pointer-constant -MMD -MP -MF $@.d -MT $@ \
	  -S $< -o /dev/null
	$(Q)$(call check_header,$(<:.cpp=),$(LINT_FLAGS))
	@touch $@

# Of each batch, only the files that have changed are read, unless the rules have.
$(foreach batch,$(TIDY_BATCHES),$(eval \
  $(LINT)/$(batch).tidy: $(patsubst %,$(LINT)/%.warnings,$(filter $(batch)/%,$(LINT_SOURCES)))))
$(LINT)/%.tidy: .clang-tidy tests/.clang-tidy web/tools/tidy.py
	$(call say,tidy $*)
	$(Q)$(PYTHON) web/tools/tidy.py --program='$(CLANG_TIDY)' \
	  $(patsubst $(LINT)/%.warnings,%,$(filter %.warnings,$(if $(filter-out %.warnings,$?),$^,$?))) \
	  --flags $(LINT_FLAGS) -Wno-misleading-indentation -Wno-empty-body
	$(if $(MODULES),,@touch $@)

-include $(wildcard $(LINT_SOURCES:%=$(LINT)/%.warnings.d))

lint-weave: | packages ## see that cweave accepts every module
	$(Q)$(PYTHON) web/tools/check_weave.py --changes $(CHANGE_FOLDERS)

lint-layers: tangle ## see that no module includes a later layer, and that headers have no cycles
lint-portable: ## see that web/ has no system's header or #ifdef
lint-parts: ## see that every part from 01 to 54 has a module
lint-width: ## see that no line of a module, change file or unit test exceeds 100 columns
lint-layers lint-portable lint-parts lint-width: lint-%: | packages
	$(Q)$(PYTHON) web/tools/check_structure.py $* $(GENERATED) --changes $(CHANGE_FOLDERS)

lint-state: tangle ## see that a checkpoint holds every member of the engine's classes
	$(Q)$(PYTHON) web/tools/check_state.py $(GENERATED) --compiler $(CLANG) $(LANGUAGE_FLAGS)

lint-python: | packages ## run flake8 on all Python, and mypy on the helpers
	$(Q)$(PYTHON) -m flake8
	$(Q)$(PYTHON) -m mypy --strict --cache-dir=build/mypy $(TYPED_PYTHON)
