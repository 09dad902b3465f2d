# The builds that a profile guides: that of `make pgo`, and that which is installed.

# What the documents in tests/bench/training/ need.
PACKAGES_pgo += python3:$(PYTHON) $(PACKAGES_plain) texlive-latex-base:tex=latex.ltx \
  texlive-latex-recommended:tex=beamer.cls texlive-pictures:tex=pgfplots.sty \
  lmodern:tex=lmodern.sty texlive-fonts-recommended:tex=pplr8t.vf

# Both stages compile to the same objects, since g++ finds a profile by the object's name.
# Code that the training never reaches is still optimised as usual. Threads share the counters;
# rather than lock each one, we let a few counts be lost, and tell the compiler to expect that.
PGO_STAGE_train := -fprofile-generate -fprofile-update=single
PGO_STAGE_use := -fprofile-use -fprofile-correction -fprofile-partial-training -Wno-missing-profile
# With a profile g++ 12 finds overflows in std::string on paths that cannot be taken.
PGO_STAGE_use += -Wno-stringop-overflow
# Vector instructions slow down the short loops and small structs that TeX is made of.
PGO_TUNING := -O3 -fno-tree-vectorize --param max-inline-insns-auto=80 --param early-inlining-insns=30
FLAVOUR_pgo = $(FLAVOUR_release) $(PGO_TUNING) -fno-pie -no-pie $(PGO_STAGE_$(PGO_STAGE))
PGO_OBJ := build/obj/$(CONFIGURATION)/pgo

# A training that has ended well leaves a sum of what it depended on. While that holds, the
# profile is used again.
PROFILE_SUM := $(PGO_OBJ)/profile.sum
SUM_FOR_PROFILE = { $(CXX) --version | head -n 1; \
  echo '$(subst ','\'',$(LANGUAGE_FLAGS) $(FLAVOUR_release) $(PGO_TUNING) $(CXXFLAGS) $(APART))'; \
  find $(GENERATED) tests/bench/training -name '*.[ch]pp' -o -name '*.tex' | LC_ALL=C sort | \
  xargs cat; } | cksum

COMPILER_OBSTACLE = $(shell $(CXX) -fprofile-partial-training -E -x c++ /dev/null >/dev/null 2>&1 \
  || echo it takes g++)

.PHONY: profile pgo guided-engine
profile: tangle
	$(if $(COMPILER_OBSTACLE),$(error There can be no profile: $(COMPILER_OBSTACLE)))
	$(Q)mkdir -p $(PGO_OBJ) && rm -f $(PROFILE_SUM) $(PGO_OBJ)/*.gcda $(PGO_OBJ)/*/*.gcda
	$(Q)$(SUM_FOR_PROFILE) >$(PROFILE_SUM).new
	$(Q)$(MAKE) FLAVOUR=pgo PGO_STAGE=train BIN=build/pgo/bin
	$(Q)WEFTEX_ENGINE=build/pgo/bin/$(PROGRAM) PYTHONPATH=tests $(PYTHON) tests/bench/train.py
	$(Q)find $(PGO_OBJ) -name '*.gcda' | grep -q . || \
	  { echo 'The training left no counts: a program writes them only in exit().' >&2; exit 1; }
	$(Q)mv $(PROFILE_SUM).new $(PROFILE_SUM)

# Finding and binding shared libraries is a good part of a short job, so all but the C library are
# linked in. That one must stay shared: a wholly static program crashes when it loads libqpdf.
PGO_LINK ?= -Wl,-Bstatic
pgo: profile ## rebuild the programs with a profile of typical jobs, for the most speed
	$(Q)$(MAKE) FLAVOUR=pgo PGO_STAGE=use BIN=$(BIN) \
	  SYSTEM_LIBRARIES='$(PGO_LINK) $(SYSTEM_LIBRARIES) -Wl,-Bdynamic'
	$(Q)cksum <$(ENGINE) >$(PGO_OBJ)/program.sum

# That program takes the plain one's place, but must never be installed in its stead.
ifneq ($(filter install installable deb check-install check-guided,$(MAKECMDGOALS)),)
$(ENGINE): $(shell cat $(ENGINE) 2>/dev/null | cksum | cmp -s - $(PGO_OBJ)/program.sum && echo FORCE)
endif

# The program that is installed must gain from the upgrades of its libraries, so it is linked as
# the plain one is. Where there can be no profile, the plain one takes its place.
PGO := yes
GUIDED_ENGINE := build/guided/bin/$(PROGRAM)$(PROGRAM_SUFFIX)
PGO_OBSTACLE = $(or $(if $(filter-out yes,$(PGO)),PGO is $(PGO)), \
  $(if $(filter-out release,$(FLAVOUR)),the flavour is $(FLAVOUR)), \
  $(if $(filter-out posix,$(CONFIGURATION)),the training is not made for $(CONFIGURATION)), \
  $(COMPILER_OBSTACLE))
HAS_PROFILE = $(if $(PGO_OBSTACLE),false,$(SUM_FOR_PROFILE) | cmp -s - $(PROFILE_SUM))
ENGINE_TO_INSTALL = $$($(HAS_PROFILE) && echo $(GUIDED_ENGINE) || echo $(ENGINE))

# `make deb` installs the packages that it lacks; `make install` only names them.
HAS_TRAINING_PACKAGES = web/tools/packaging/packages.sh \
  $(if $(filter deb,$(MAKECMDGOALS)),install,require) $(patsubst %,'%',$(PACKAGES_pgo))
NO_PROFILE = The program to install is $(ENGINE), built without a profile:

guided-engine: tangle | $(filter pgo,$(MAKECMDGOALS))
	$(Q)if [ -n '$(PGO_OBSTACLE)' ]; then echo '$(NO_PROFILE) $(PGO_OBSTACLE).'; \
	elif $(HAS_PROFILE); then :; \
	elif ! $(HAS_TRAINING_PACKAGES); then echo '$(NO_PROFILE) the training needs those packages.'; \
	else echo 'Building twice more, with a profile. That takes some minutes; PGO=no spares them.'; \
	  $(MAKE) profile || echo '$(NO_PROFILE) the training failed.'; fi
	$(Q)if $(HAS_PROFILE); then \
	  $(MAKE) FLAVOUR=pgo PGO_STAGE=use BIN=$(patsubst %/,%,$(dir $(GUIDED_ENGINE))) $(GUIDED_ENGINE); fi
