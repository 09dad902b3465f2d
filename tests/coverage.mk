# The lines of the modules that the project's own tests reach. TRIP and e-TRIP do not count.

GCOV ?= gcov
LEAST_COVERAGE := 95
COVERAGE_SUITES ?= $(filter-out etrip tests/tools tests/book,$(CHECK_SUITES))
PACKAGES_coverage += $(PACKAGES_check)

.PHONY: coverage measure-coverage

# An object may hold old line numbers of a header that has only moved, so all are made afresh.
coverage: | packages ## run the tests and report by line of each module, in build/coverage/
	$(Q)rm -rf $(addprefix build/obj/$(CONFIGURATION)/coverage/,$(sort $(dir $(STEMS))) tests/unit)
	$(Q)$(MAKE) FLAVOUR=coverage measure-coverage

measure-coverage: all $(filter $(UNIT_PROGRAM),$(COVERAGE_SUITES))
	$(Q)WEFTEX_ENGINE=$(ENGINE) $(RUN_TESTS) $(COVERAGE_SUITES); status=$$?; \
	$(PYTHON) web/tools/line_coverage.py $(OBJ) build/coverage/lines --gcov='$(GCOV)' \
	  --least=$(LEAST_COVERAGE) && exit $$status
