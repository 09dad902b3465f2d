# The benchmarks, and the build that is guided by a profile.

TYPED_PYTHON += $(wildcard tests/bench/*.py)
PACKAGES_pgo += $(PACKAGES_check-documents) texlive-latex-recommended:tex=beamer.cls \
  texlive-pictures:tex=tikz.sty lmodern:tex=lmodern.sty texlive-fonts-recommended:tex=ptmr8t.vf
PACKAGES_bench += $(PACKAGES_pgo) time:/usr/bin/time texlive-latex-extra:tex=tcolorbox.sty \
  texlive-science:tex=siunitx.sty
PACKAGES_growth += $(PACKAGES_plain) time:/usr/bin/time texlive-latex-extra:tex=example-image.png
BENCH = PYTHONPATH=tests $(PYTHON) tests/bench
PAIRS ?= 7

# Both stages compile to the same objects, since g++ finds a profile by the object's name.
# Code that the training never reaches is still optimised as usual. Finding and binding shared
# libraries is a good part of a short job, so all but the C library are linked in. That one must
# stay shared: a wholly static program crashes when it loads libqpdf.
# Threads share the counters. Locking them would slow the training severalfold, so a few counts are
# lost, and the compiler is told to expect that.
PGO_STAGE_train := -fprofile-generate -fprofile-update=single
PGO_STAGE_use := -fprofile-use -fprofile-correction -fprofile-partial-training -Wno-missing-profile
PGO_LINK ?= -Wl,-Bstatic
# Vector instructions slow down the short loops and small structs that TeX is made of.
PGO_TUNING := -O3 -fno-tree-vectorize --param max-inline-insns-auto=80 --param early-inlining-insns=30
FLAVOUR_pgo = $(FLAVOUR_release) $(PGO_TUNING) -fno-pie -no-pie $(PGO_STAGE_$(PGO_STAGE))

.PHONY: pgo bench growth
pgo: | packages ## rebuild the programs with a profile of typical jobs, for the most speed
	$(Q)rm -f build/obj/$(CONFIGURATION)/pgo/*.gcda build/obj/$(CONFIGURATION)/pgo/*/*.gcda
	$(Q)$(MAKE) FLAVOUR=pgo PGO_STAGE=train BIN=build/pgo/bin
	$(Q)WEFTEX_ENGINE=build/pgo/bin/$(PROGRAM) $(BENCH)/train.py
	$(Q)$(MAKE) FLAVOUR=pgo PGO_STAGE=use BIN=$(BIN) \
	  SYSTEM_LIBRARIES='$(PGO_LINK) $(SYSTEM_LIBRARIES) -Wl,-Bdynamic'

# Whatever engine is there is measured as it stands, so that one made by `make pgo` is not replaced.
bench growth: $(if $(wildcard $(ENGINE)),,all) | packages
bench: ## time the engine against TeX Live, PAIRS times on each workload (ONLY=text)
	$(Q)WEFTEX_ENGINE=$(ENGINE) $(BENCH)/speed.py --pairs=$(PAIRS) $(if $(ONLY),--only='$(ONLY)')
growth: ## measure time and memory on very large jobs
	$(Q)WEFTEX_ENGINE=$(ENGINE) $(BENCH)/growth.py
