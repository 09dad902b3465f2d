# Random programs, compared with pdfTeX.

FIRST ?= 0
COUNT ?= 10000
TOGETHER ?= 1
TYPED_PYTHON += $(filter-out tests/random/test_%,$(wildcard tests/random/*.py))
CHECK_SUITES += $(if $(MAIN_OBJECT),tests/random)
PACKAGES_random += $(PACKAGES_check-documents) texlive-binaries:pltotf

# A sanitizer's library insists on being loaded first.
FORKING := $(if $(filter sanitize,$(FLAVOUR)),,build/forking.so)

build/forking.so: tests/random/forking.cpp | packages
	@mkdir -p $(@D)
	$(Q)$(CXX) -std=c++20 -O1 -Wall -Wextra -shared -fPIC -Wl,--as-needed $< -o $@

.PHONY: random
random: all $(FORKING) ## compare COUNT random jobs with pdfTeX, from number FIRST; shrink what differs
	$(Q)PYTHONPATH=tests $(PYTHON) tests/random/trials.py $(addprefix --forking=,$(FORKING)) \
	  $(or $(PROGRAMS),--first=$(FIRST) --count=$(COUNT) --together=$(TOGETHER) $(LEVEL:%=--level=%))
