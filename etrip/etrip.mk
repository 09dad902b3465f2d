# TRIP in both modes, and e-TRIP. See README.md.

export TRIP_MASTERS ?= ../shared/trip

.PHONY: etrip
etrip: all ## run TRIP in both modes and e-TRIP, with the master files in TRIP_MASTERS
	$(Q)PYTHONPATH=tests:etrip $(PYTHON) -c 'import sys, procedure; sys.exit(procedure.missing_masters() or 0)'
	$(Q)$(RUN_TESTS) etrip
