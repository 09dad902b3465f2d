# The libFuzzer targets of tests/fuzz/. They need clang, so they are built by a make of their own.

FUZZERS := $(filter $(or $(ONLY),%),input tfm format tcx index picture type1 encoding map)
FUZZERS += $(filter $(or $(ONLY),%),truetype pk sfd vf)
FUZZ_SECONDS ?= 900
FLAVOUR_fuzz ?= $(FLAVOUR_sanitize) -fsanitize=fuzzer-no-link \
  -Wno-misleading-indentation -Wno-empty-body
PACKAGES_fuzz += $(PACKAGES_plain) clang:clang++
PACKAGES_fuzz += $(PACKAGES_sample-fonts)
PACKAGES_fuzzers += libclang-rt-dev:<fuzzer/FuzzedDataProvider.h>
TYPED_PYTHON += tests/fuzz/fuzzing.py

.PHONY: fuzz fuzzers $(FUZZERS:%=fuzz-%)
fuzz: | packages ## run each fuzzer for FUZZ_SECONDS (ONLY=name picks one)
	$(Q)$(MAKE) --keep-going FLAVOUR=fuzz CXX=clang++ fuzzers $(FUZZERS:%=fuzz-%)

fuzzers: $(FUZZERS:%=$(OBJ)/fuzzers/%)

$(FUZZERS:%=fuzz-%): fuzz-%: $(OBJ)/fuzzers/%
	$(Q)PYTHONPATH=tests $(PYTHON) tests/fuzz/fuzzing.py $< build/fuzz/$* $(FUZZ_SECONDS)

FUZZ_SOURCES := $(wildcard tests/fuzz/*.cpp)
FUZZ_OBJECTS := $(FUZZ_SOURCES:%.cpp=$(OBJ)/%.o)
$(FUZZ_OBJECTS): $(OBJ)/%.o: %.cpp $(OBJ)/compile.flags | tangle
	$(call say,compile $*)
	@mkdir -p $(@D)
	$(Q)$(COMPILE) -Itests/unit -MMD -MP -c $< -o $@

$(OBJ)/fuzzers/%: $(OBJ)/tests/fuzz/%.o $(OBJ)/tests/fuzz/sandbox.o $(LIBRARY_OBJECTS)
	$(call say,link $@)
	@mkdir -p $(@D)
	$(Q)$(LINK) -fsanitize=fuzzer $^ $(LIBRARIES) -o $@

-include $(wildcard $(FUZZ_OBJECTS:.o=.d))
