# The tests. ONLY=text picks among them.

# The command under test. It may start with a runner: WEFTEX_ENGINE='wine build/windows/bin/weftex.exe'.
export WEFTEX_ENGINE ?= $(ENGINE)

UNIT_SUITES := $(sort $(wildcard tests/unit/*/*.cpp))
UNIT_SOURCES := tests/unit/main.cpp $(UNIT_SUITES)
UNIT_OBJECTS := $(UNIT_SOURCES:%.cpp=$(OBJ)/%.o)
UNIT_PROGRAM := $(OBJ)/unit-tests
UNIT_FLAGS := -DBOOST_TEST_DYN_LINK -Itests/unit

# The tests themselves are not optimised: that would take far longer than running them.
COMPILE_UNIT = $(CCACHE) $(COMPILE) $(UNIT_FLAGS) -O0 -fno-lto

UNIT_HEADERS = $(STANDARD_HEADERS) boost/test/unit_test.hpp

$(OBJ)/tests/headers.flags: FORCE | packages
	$(call record,$(call header_dates,$(UNIT_HEADERS)))

$(OBJ)/tests/boost.hpp.gch: $(OBJ)/compile.flags $(OBJ)/tests/headers.flags tests/check.mk | packages
	$(call say,precompile Boost.Test)
	@mkdir -p $(@D)
	$(Q)printf '#include <%s>\n' $(UNIT_HEADERS) >$(@:.gch=)
	$(Q)$(PRIVATE_HEADER) $(COMPILE_UNIT) -x c++-header -c $(@:.gch=) -o $@

$(UNIT_OBJECTS): $(OBJ)/%.o: %.cpp $(OBJ)/tests/boost.hpp.gch | tangle
	$(call say,compile $*)
	@mkdir -p $(@D)
	$(Q)$(COMPILE_UNIT) $(if $(filter $<,$(UNIT_SUITES)),-include $(OBJ)/tests/boost.hpp -fpch-preprocess) \
	  -MMD -MP -c $< -o $@

$(OBJ)/unit.flags: FORCE
	$(call record,$(UNIT_OBJECTS))

$(UNIT_PROGRAM): $(UNIT_OBJECTS) $(LIBRARY_OBJECTS) $(OBJ)/link.flags $(OBJ)/unit.flags
	$(call say,link $@)
	$(Q)$(LINK) $(filter %.o,$^) $(LIBRARIES) -lboost_unit_test_framework -o $@

-include $(wildcard $(UNIT_OBJECTS:.o=.d))

# Boost.Test programs and folders of Python tests. Other files may add to the list.
CHECK_SUITES += $(if $(UNIT_SUITES),$(UNIT_PROGRAM)) tests/tools \
  $(if $(MAIN_OBJECT),$(wildcard tests/system) tests/documents etrip)
RUN_TESTS = $(PYTHON) tests/run.py $(if $(ONLY),--only='$(ONLY)')

.PHONY: check check-unit check-tools check-system check-documents
check: all $(if $(UNIT_SUITES),$(UNIT_PROGRAM)) ## run the main tests on the default build, installing what they need
	$(Q)$(RUN_TESTS) $(CHECK_SUITES)
check-unit: $(UNIT_PROGRAM) ## run the Boost.Test suites (ONLY=suite/case)
	$(Q)$(RUN_TESTS) $(UNIT_PROGRAM)
check-tools: | packages ## test the helpers and the harness
	$(Q)$(RUN_TESTS) tests/tools
check-system: all ## run the whole-program tests (ONLY=text)
	$(Q)$(RUN_TESTS) tests/system
check-documents: all ## compare tests/documents/*.tex with pdfTeX (ONLY=text)
	$(Q)$(RUN_TESTS) tests/documents

# The usual setting is what `make check` tests.
PACKAGES_check-short-cuts += $(PACKAGES_check-documents) $(PACKAGES_etrip)
.PHONY: check-short-cuts
check-short-cuts: all ## run TRIP, the documents and random jobs with the short cuts off, and forced on
	$(Q)set -e; for setting in never always; do export short_cuts=$$setting; \
	  echo "short_cuts=$$setting"; $(RUN_TESTS) tests/documents etrip; $(MAKE) random COUNT=300; done
