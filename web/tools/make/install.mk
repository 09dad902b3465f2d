# The library, and installing. Once the modules are tangled nothing here needs CWEB, and only the
# profile of guided.mk needs Python.

PREFIX ?= /usr/local
VERSION = $(shell sed -n 's/.* program_version = "\(.*\)";/\1/p' web/base/01-settings.w)

# What is made for installing lies beside the programs, as it will lie under PREFIX.
STAGE := $(patsubst %/bin,%,$(BIN))
LIBRARY := $(STAGE)/lib/libweftex.a
PUBLIC_HEADER := $(STAGE)/include/weftex.hpp
PKG_CONFIG_FILE := $(STAGE)/lib/pkgconfig/weftex.pc
MAN_PAGE := $(STAGE)/share/man/man1/weftex.1
COMPLETION := $(STAGE)/share/bash-completion/completions/weftex
STAGED := $(LIBRARY) $(PUBLIC_HEADER) $(PKG_CONFIG_FILE) $(MAN_PAGE) $(COMPLETION)

# Links under the names of TeX Live's engines, in a folder that a user may put first on PATH.
STAND_IN_LINKS := $(STAND_INS:%=lib/weftex/%$(PROGRAM_SUFFIX))
all: $(if $(MAIN_OBJECT),$(STAND_IN_LINKS:%=$(STAGE)/%))
$(STAND_IN_LINKS:%=$(STAGE)/%): | $(ENGINE)
	@mkdir -p $(@D)
	$(Q)ln -sf ../../bin/$(notdir $(ENGINE)) $@

.PHONY: library installable installable-as-owner install uninstall
library: $(LIBRARY) $(PUBLIC_HEADER) $(PKG_CONFIG_FILE) ## build libweftex, with its header
installable: all $(STAGED) $(if $(MAIN_OBJECT),guided-engine) ## build all that `make install` copies

# Objects made for link-time optimisation suit only this very compiler, so they are turned into one
# of machine code. GCC must be told to do so; Clang knows no such flag. GCC 12 can crash if it
# splits this work into parts.
TO_MACHINE_CODE = $(shell $(CXX) -flinker-output=nolto-rel -E -x c++ /dev/null >/dev/null 2>&1 && \
  echo -flinker-output=nolto-rel -flto-partition=one)
IS_LINK_TIME_OPTIMISED = $(filter -flto%,$(FLAVOUR_FLAGS) $(CXXFLAGS))

$(LIBRARY): $(LIBRARY_OBJECTS) $(OBJ)/link.flags
	$(call say,archive $@)
	@mkdir -p $(@D) && rm -f $@
	$(Q)$(if $(IS_LINK_TIME_OPTIMISED),$(CXX) -ffp-contract=off $(FLAVOUR_FLAGS) $(CXXFLAGS) \
	  $(TO_MACHINE_CODE) -r -nostdlib $(LIBRARY_OBJECTS) -o $(OBJ)/libweftex.o)
	$(Q)$(AR) qcsD $@ $(if $(IS_LINK_TIME_OPTIMISED),$(OBJ)/libweftex.o,$(LIBRARY_OBJECTS))

$(PUBLIC_HEADER): $(GENERATED)/base/weftex.hpp
	@mkdir -p $(@D)
	$(Q){ echo '// libweftex. Tangled from 01-weftex.w; library.md in the manual explains it.'; \
	  sed -e '/^#line/d' -e '/^ *$$/d' $<; } >$@

# The file finds its prefix from where it lies, so an installed tree can be moved.
$(PKG_CONFIG_FILE): web/base/01-settings.w $(OBJ)/link.flags
	@mkdir -p $(@D)
	$(Q)printf '%s\n' 'prefix=$${pcfiledir}/../..' '' 'Name: weftex' \
	  'Description: e-TeX and pdfTeX as a library' 'Version: $(VERSION)' 'Cflags: -I$${prefix}/include' \
	  'Libs: -L$${prefix}/lib -lweftex $(strip $(LIBRARIES) $(filter -pthread,$(SYSTEM_LDFLAGS)))' >$@

$(MAN_PAGE): doc/weftex.1.in web/tools/packaging/man-page.awk $(ENGINE)
	@mkdir -p $(@D)
	$(Q)$(ENGINE) -help >$(OBJ)/help.txt
	$(Q)awk -v version='$(VERSION)' -f web/tools/packaging/man-page.awk $(OBJ)/help.txt $< >$@

$(COMPLETION): doc/completion.bash
	@mkdir -p $(@D)
	$(Q)cp $< $@

# The shell gets the destination as a variable, so that any character may be in it.
install uninstall: export ROOT = $(DESTDIR)$(PREFIX)
INSTALLED_PROGRAM := bin/$(PROGRAM)$(PROGRAM_SUFFIX)
INSTALLED_DATA := $(STAGED:$(STAGE)/%=%)
MANUAL := $(wildcard README.md LICENSE doc/*.md doc/*.png doc/*.svg)
# Each is LINK:TARGET.
INSTALLED_LINKS := $(foreach name,$(PROGRAM_LINKS), \
  bin/$(name)$(PROGRAM_SUFFIX):$(notdir $(INSTALLED_PROGRAM)) share/man/man1/$(name).1:weftex.1 \
  share/bash-completion/completions/$(name):weftex) \
  $(STAND_IN_LINKS:%=%:../../$(INSTALLED_PROGRAM))

# Under sudo, root does only the copying. With other goals beside it, this make is building anyway.
installable-as-owner:
	$(Q)web/tools/packaging/as-owner.sh $(MAKE) installable
install: $(if $(filter-out install,$(MAKECMDGOALS)),installable,installable-as-owner)
install: ## install the programs, the library and the manual (PREFIX=, DESTDIR=, PGO=no)
	$(call say,install)
	$(Q)set -e; umask 022; \
	put() { mkdir -p "$$ROOT/$${3%/*}"; install -m $$1 "$$2" "$$ROOT/$$3"; }; \
	put 755 $(ENGINE_TO_INSTALL) $(INSTALLED_PROGRAM); \
	for file in $(INSTALLED_DATA); do put 644 $(STAGE)/$$file $$file; done; \
	for file in $(MANUAL); do put 644 $$file share/doc/weftex/$$file; done; \
	for link in $(INSTALLED_LINKS); do place="$$ROOT/$${link%:*}"; \
	  mkdir -p "$${place%/*}"; ln -sf $${link#*:} "$$place"; done

uninstall: ## remove what `make install` put there
	$(Q)set -e; for file in $(INSTALLED_PROGRAM) $(INSTALLED_DATA) $(INSTALLED_LINKS) \
	  $(MANUAL:%=share/doc/weftex/%); do rm -f "$$ROOT/$${file%:*}"; done; \
	rmdir "$$ROOT/share/doc/weftex/doc" "$$ROOT/share/doc/weftex" "$$ROOT/lib/weftex" \
	  2>/dev/null || true
