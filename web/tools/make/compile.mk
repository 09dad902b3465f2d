# From the modules to the programs.

.PHONY: all tangle objects syntax FORCE

all: objects $(if $(MAIN_OBJECT),$(ENGINE) $(PROGRAM_LINKS:%=$(BIN)/%$(PROGRAM_SUFFIX))) ## build the programs
objects: tangle $(OBJECTS) ## compile every module, without linking

TANGLE = $(PYTHON) web/tools/tangle.py $(GENERATED) --changes $(CHANGE_FOLDERS)

# The helper knows what is out of date. The empty recipes have make look at a file's time after it.
tangle: | packages ## write the C++ into generated/
	$(Q)$(TANGLE)
$(SOURCES): tangle ;
$(GENERATED)/%.hpp: tangle ;

# $(call record,TEXT) keeps TEXT in the target, whose time changes only with the text.
# What depends on such a file is remade when a flag changes or an object goes.
record = @mkdir -p $(@D); text='$(subst ','\'',$(strip $1))'; \
  [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@

$(OBJ)/compile.flags: FORCE
	$(call record,$(filter-out ccache,$(COMPILE)) $(STANDARD_HEADERS))
$(OBJ)/link.flags: FORCE
	$(call record,$(filter-out ccache,$(LINK)) $(OBJECTS) $(LIBRARIES))

PRECOMPILED := $(if $(WORKING_FLAVOUR),$(OBJ)/standard.hpp.gch)
USE_PRECOMPILED := $(if $(PRECOMPILED),-include $(PRECOMPILED:.gch=) -fpch-preprocess)

# Clang refuses a precompiled header once one of the system's has changed. A package gives its files
# the date on which it was made, so the dates are compared with their earlier selves.
header_dates = $(shell $(CXX) -std=c++20 -M -x c++ /dev/null $(1:%=-include %) \
  | grep -o '/usr/[^ ]*' | xargs -r stat -c %Y | cksum)

$(OBJ)/headers.flags: FORCE | packages
	$(call record,$(call header_dates,$(STANDARD_HEADERS)))

$(OBJ)/standard.hpp.gch: $(OBJ)/compile.flags $(OBJ)/headers.flags | packages
	$(call say,precompile the standard headers)
	$(Q)printf '#include <%s>\n' $(STANDARD_HEADERS) >$(@:.gch=)
	$(Q)$(PRIVATE_HEADER) $(CCACHE) $(COMPILE) -x c++-header -c $(@:.gch=) -o $@

$(LAYER_OBJECTS:.o=.cpp): $(OBJ)/%.cpp: FORCE | tangle
	@mkdir -p $(@D)
	@printf '#include "%s.cpp"\n' $(filter $*/%,$(JOINED_STEMS)) >$@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(LAYER_OBJECTS): %.o: %.cpp
$(MODULE_OBJECTS): $(OBJ)/%.o: $(GENERATED)/%.cpp
$(OBJECTS): $(OBJ)/%.o: $(OBJ)/compile.flags $(PRECOMPILED)
	$(call say,compile $*)
	@mkdir -p $(@D)
	$(Q)$(CCACHE) $(COMPILE) $(USE_PRECOMPILED) -MMD -MP \
	  -c $(if $(filter $@,$(LAYER_OBJECTS)),$(OBJ),$(GENERATED))/$*.cpp -o $@

# Linked aside, so that a running engine is not disturbed.
$(ENGINE): $(ENGINE_OBJECTS) $(OBJ)/link.flags
	$(call say,link $@)
	@mkdir -p $(@D)
	$(Q)$(LINK) $(ENGINE_OBJECTS) $(LIBRARIES) -o $(OBJ)/$(@F)
	$(Q)mv -f $(OBJ)/$(@F) $@

$(PROGRAM_LINKS:%=$(BIN)/%$(PROGRAM_SUFFIX)): | $(ENGINE)
	$(Q)ln -sf $(notdir $(ENGINE)) $@

# A variant may have a second program: its own modules, and some of the engine's.
ifneq ($(TOOL),)
all: $(BIN)/$(TOOL)$(PROGRAM_SUFFIX)
$(BIN)/$(TOOL)$(PROGRAM_SUFFIX): $(OBJ)/link.flags \
  $(patsubst %,$(OBJ)/%.o,$(filter $(TOOL_MODULES) $(TOOL_USES),$(STEMS)))
	$(call say,link $@)
	@mkdir -p $(@D)
	$(Q)$(LINK) $(filter %.o,$^) $(LIBRARIES) -o $@
endif

-include $(wildcard $(OBJECTS:.o=.d))

# $(call check_header,FILE,FLAGS) compiles FILE.hpp alone, unless FILE.cpp starts by including it.
check_header = [ ! -f $1.hpp ] || grep -m1 '^.include' $1.cpp | grep -qF '/$(notdir $1).hpp"' || \
  $(CXX) $2 -fsyntax-only -include $1.hpp -x c++ /dev/null

# No precompiled header here: it would hide a missing #include.
syntax: | packages ## check just MODULES="web/LAYER/NN-name.w ..." with the compiler and cweave
	$(if $(MODULES),,$(error Name the modules: make syntax MODULES="web/LAYER/NN-name.w ..."))
	$(Q)$(TANGLE) --judge $(MODULES)
	$(Q)status=0; \
	$(PYTHON) web/tools/check_weave.py $(MODULES) --changes $(CHANGE_FOLDERS) || status=1; \
	$(foreach file,$(addprefix $(GENERATED)/,$(call stems,$(MODULES))), \
	  $(call check_header,$(file),$(LANGUAGE_FLAGS)) || status=1; \
	  $(CXX) $(LANGUAGE_FLAGS) -fsyntax-only $(file).cpp || status=1;) \
	exit $$status
