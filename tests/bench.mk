# The benchmarks. The training for a profile is in tests/bench/ too; guided.mk runs it.

TYPED_PYTHON += $(wildcard tests/bench/*.py)
PACKAGES_bench += $(PACKAGES_pgo) $(PACKAGES_check-documents) time:/usr/bin/time \
  texlive-latex-extra:tex=tcolorbox.sty texlive-science:tex=siunitx.sty
PACKAGES_growth += $(PACKAGES_plain) time:/usr/bin/time texlive-latex-extra:tex=example-image.png
BENCH = PYTHONPATH=tests $(PYTHON) tests/bench
PAIRS ?= 7

# Whatever engine is there is measured as it stands, so that one made by `make pgo` is not replaced.
.PHONY: bench growth
bench growth: $(if $(wildcard $(ENGINE)),,all) | packages
bench: ## time the engine against TeX Live, PAIRS times on each workload (ONLY=text)
	$(Q)$(BENCH)/speed.py --pairs=$(PAIRS) $(if $(ONLY),--only='$(ONLY)')
growth: ## measure time and memory on very large jobs
	$(Q)$(BENCH)/growth.py
