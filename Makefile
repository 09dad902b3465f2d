# The one entry point. `make help` lists the targets; doc/development.md explains them.
#
# This file chooses the configuration and names the files. The rules are in the
# *.mk files of web/tools/make/, tests/, etrip/ and doc/, one file a job.

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.DEFAULT_GOAL := all

# Use every core unless -j says otherwise. Cleaning must not overlap with building.
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
endif

SYSTEM := posix
VARIANT :=
FLAVOUR ?= release

# Debian's own interpreter is the one that sees Debian's Python packages.
PYTHON ?= $(if $(wildcard /etc/debian_version),/usr/bin/python3,python3)
export PYTHONPYCACHEPREFIX := $(CURDIR)/build/pycache

# What the settings.mk of a system or variant may set or add to.
PROGRAM := weftex
PROGRAM_LINKS := weflatex wefpdftex wefpdflatex
STAND_INS = $(if $(PROGRAM_LINKS),tex etex latex pdftex pdflatex)
PROGRAM_SUFFIX :=
COMPILER_PACKAGE := g++
SYSTEM_CXXFLAGS :=
SYSTEM_LDFLAGS :=
SYSTEM_LIBRARIES :=
TOOL :=
TOOL_MODULES :=
TOOL_USES :=

CHANGE_FOLDERS := $(addprefix changefiles/,$(SYSTEM) $(VARIANT))
$(foreach folder,$(CHANGE_FOLDERS),$(if $(wildcard $(folder)/.),,$(error There is no $(folder))))
include $(wildcard $(addsuffix /settings.mk,$(CHANGE_FOLDERS)))

CONFIGURATION := $(SYSTEM)$(addprefix -,$(VARIANT))
GENERATED := generated/$(CONFIGURATION)
OBJ := build/obj/$(CONFIGURATION)/$(FLAVOUR)
BIN := build$(addprefix /,$(filter-out posix,$(SYSTEM)))$(addprefix /,$(filter-out release,$(FLAVOUR)))/bin
ENGINE := $(BIN)/$(PROGRAM)$(PROGRAM_SUFFIX)

# $(call stems,web/base/07-arithmetic.w) is base/arithmetic.
stem = $(notdir $(patsubst %/,%,$(dir $1)))/$(patsubst $(firstword $(subst -, ,$(notdir $1)))-%.w,%,$(notdir $1))
stems = $(foreach module,$1,$(call stem,$(module)))

ALL_MODULES := $(sort $(wildcard $(addsuffix /*/*.w,web $(CHANGE_FOLDERS))))
STEMS := $(call stems,$(ALL_MODULES))
SOURCES := $(STEMS:%=$(GENERATED)/%.cpp)

# Most of a compiler's time goes into headers, so a whole build is far quicker when the modules of
# each layer are JOINED. The flavours for working on the code, and the cross builds, keep them apart.
# So does any build with the few modules that some program links by themselves.
JOINED ?= $(and $(filter posix portable,$(SYSTEM)),$(filter-out quick sanitize coverage,$(FLAVOUR)))
EXAMPLE_STEMS := data/primitives syntax/conversions
APART := $(filter $(if $(JOINED),programs/main $(EXAMPLE_STEMS) $(TOOL_MODULES) $(TOOL_USES),%),$(STEMS))
JOINED_STEMS := $(filter-out $(APART),$(STEMS))
MODULE_OBJECTS := $(APART:%=$(OBJ)/%.o)
LAYER_OBJECTS := $(patsubst %/,$(OBJ)/%.o,$(sort $(dir $(JOINED_STEMS))))
OBJECTS := $(LAYER_OBJECTS) $(MODULE_OBJECTS)
ENGINE_OBJECTS := $(filter-out $(TOOL_MODULES:%=$(OBJ)/%.o),$(OBJECTS))
MAIN_OBJECT := $(filter $(OBJ)/programs/main.o,$(OBJECTS))
LIBRARY_OBJECTS := $(filter-out $(MAIN_OBJECT),$(ENGINE_OBJECTS))

# V=1 shows the commands in full.
Q := $(if $(V),,@)
say = $(if $(V),,@echo '  $1')

FIRST_RULES := web/tools/make/flavours.mk web/tools/make/compile.mk tests/check.mk
include $(FIRST_RULES)
include $(filter-out $(FIRST_RULES),$(sort $(wildcard web/tools/make/*.mk tests/*.mk etrip/*.mk doc/*.mk)))

.PHONY: help clean
help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | \
	  sort | awk -F'|' '{ printf "  %-18s%s\n", $$1, $$2 }'

clean: ## remove all that was built or tangled
	rm -rf build $(filter-out generated/README.md $(SHIPPED),$(wildcard generated/*))
