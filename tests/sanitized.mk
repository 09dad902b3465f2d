# The engine's tests once more, under AddressSanitizer and UBSan, with the pools audited.
# The fuzzers' flavour is the sanitizers' and more, so one build serves for both.

PACKAGES_check-sanitized += $(PACKAGES_check) $(PACKAGES_fuzz)
SANITIZED_MAKE = env -u WEFTEX_ENGINE $(MAKE) FLAVOUR=fuzz CXX=clang++

.PHONY: check-sanitized
check-sanitized: | packages ## run the engine's tests and TRIP under the sanitizers; replay the fuzzers
	+$(Q)$(SANITIZED_MAKE) fuzzers check \
	  CHECK_SUITES='$$(UNIT_PROGRAM) tests/system tests/documents etrip'
	+$(Q)$(SANITIZED_MAKE) $(FUZZERS:%=fuzz-%) FUZZ_SECONDS=0
