# Runs with checkpoints, compared with cold ones.

SEED ?= 0
CHANGES ?= 10000
TYPED_PYTHON += $(filter-out tests/incremental/test_%,$(wildcard tests/incremental/*.py))
CHECK_SUITES += $(if $(MAIN_OBJECT),tests/incremental)
PACKAGES_edits += $(PACKAGES_check-documents) texlive-fonts-recommended:tex=ptmr7t.vf
PACKAGES_check += $(PACKAGES_edits)
PACKAGES_reruns += $(PACKAGES_check-documents)
INCREMENTAL = PYTHONPATH=tests $(PYTHON) tests/incremental

.PHONY: edits reruns
edits: all ## make CHANGES random changes, from project SEED; compare -incremental with cold runs
	$(Q)$(INCREMENTAL)/edit_trials.py --seed=$(SEED) --changes=$(CHANGES)
reruns: all ## run DOCUMENTS="FILE.tex LIST ..." with -incremental, edit them, and compare likewise
	$(Q)$(INCREMENTAL)/rerun_documents.py $(SHARE:%=--share=%) \
	  $(or $(DOCUMENTS),$(wildcard doc/examples/*.tex))
