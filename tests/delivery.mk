# Tests that need a build of their own, and so are not part of `make check`.

.PHONY: check-install check-guided check-threads run-two-jobs run-second-core
PACKAGES_check-install += $(PACKAGES_check-documents) $(PACKAGES_deb) pkgconf:pkg-config \
  groff-base:groff util-linux:setpriv $(PACKAGES_pgo)
PACKAGES_check-guided += $(PACKAGES_check-install) $(PACKAGES_etrip)
PACKAGES_check-threads += $(PACKAGES_check-system)

# This installs the plain build, and tries the rules for a profile on a tiny program.
check-install check-guided: export WEFTEX_FLAVOUR = $(FLAVOUR)
check-install: export WEFTEX_PGO = no
check-install: all $(STAGED) ## test make install, uninstall, dist and deb (ONLY=text)
	$(Q)$(RUN_TESTS) tests/install

check-guided: export WEFTEX_PGO = yes
check-guided: installable ## test the program that is installed, which a profile has guided
	$(Q)$(PYTHON) tests/run.py --only=.Installed. tests/install
	$(Q)$(PYTHON) tests/run.py --only=.Package. tests/install
	$(Q)WEFTEX_ENGINE=$(GUIDED_ENGINE) $(PYTHON) tests/run.py tests/documents etrip

FLAVOUR_threads ?= -O0 -g1 -fsanitize=thread
check-threads: | packages ## run the library's jobs side by side, and the second core, under ThreadSanitizer
	$(Q)$(MAKE) FLAVOUR=threads WORKING_FLAVOUR=threads run-two-jobs
	$(Q)$(MAKE) FLAVOUR=threads WORKING_FLAVOUR=threads run-second-core

$(OBJ)/two-jobs: tests/threads/two-jobs.cpp $(LIBRARY_OBJECTS) $(OBJ)/link.flags
	$(call say,link $@)
	$(Q)$(COMPILE) $< $(LIBRARY_OBJECTS) $(SYSTEM_LDFLAGS) $(LDFLAGS) $(LIBRARIES) -o $@

# With an empty cache the formats are made under the sanitizer's eye too. Older versions of it
# cannot cope with the addresses that newer kernels choose at random.
FIXED_ADDRESSES = $(shell setarch -R true 2>/dev/null && echo setarch -R)
run-two-jobs: $(OBJ)/two-jobs
	$(Q)rm -rf $(OBJ)/cache
	$(Q)XDG_CACHE_HOME='$(abspath $(OBJ))/cache' TSAN_OPTIONS=halt_on_error=1 timeout 1200 \
	  $(FIXED_ADDRESSES) $<

run-second-core: all
	$(Q)WEFTEX_ENGINE='$(FIXED_ADDRESSES) $(BIN)/$(PROGRAM)' TSAN_OPTIONS=halt_on_error=1 \
	  $(PYTHON) tests/run.py --only=SecondCore tests/system
