# The ports and the variant, each built and then run. See doc/porting.md.

PORTS := portable s390x windows wasm clang

# For each port: what make is given to build it, the command that runs it, and its packages.
PORT_portable := SYSTEM=portable FLAVOUR=quick JOINED=yes
RUN_portable := build/portable/quick/bin/weftex

PORT_s390x := SYSTEM=portable CXX=s390x-linux-gnu-g++ LDFLAGS=-static \
  FLAVOUR=s390x FLAVOUR_s390x=-O2
RUN_s390x := qemu-s390x build/portable/s390x/bin/weftex
PACKAGES_check-s390x += g++-s390x-linux-gnu:s390x-linux-gnu-g++ qemu-user:qemu-s390x

PORT_windows := SYSTEM=windows FLAVOUR=release
RUN_windows := wine build/windows/bin/weftex.exe
PACKAGES_check-windows += g++-mingw-w64-x86-64-posix:x86_64-w64-mingw32-g++-posix \
  wine:wine wine64:/usr/lib/wine/wine64

PORT_wasm := SYSTEM=wasm FLAVOUR=release
RUN_wasm := node build/wasm/bin/weftex.js
PACKAGES_check-wasm += emscripten:em++ nodejs:node

PORT_clang := CXX=clang++ FLAVOUR=clang FLAVOUR_clang='$(FLAVOUR_release)'
RUN_clang := build/clang/bin/weftex
PACKAGES_check-clang += clang:clang++

$(foreach port,$(PORTS) texxet,$(eval PACKAGES_check-$(port) += $$(PACKAGES_check)))
$(foreach port,$(PORTS),$(eval PACKAGES_check-$(port) += texlive-fonts-recommended:tex=ptmro8t.vf))
PACKAGES_check-ports += $(foreach port,$(PORTS),$(PACKAGES_check-$(port)))

.PHONY: check-ports $(PORTS:%=check-%) check-texxet

# One after another, since TRIP has one folder to work in.
check-ports: all ## build every port and run it, installing what that needs (one: check-wasm)
	$(Q)failed=; for port in $(PORTS); do $(MAKE) check-$$port || failed="$$failed $$port"; done; \
	[ -z "$$failed" ] || { echo "These ports failed:$$failed"; exit 1; }

# Wine gets a Windows of its own, and makes it before any test is timed.
check-windows: export WINEPREFIX := $(CURDIR)/build/wine
check-windows: export WINEDEBUG := -all

$(PORTS:%=check-%): check-%: all
	$(Q)$(MAKE) $(PORT_$*)
	$(Q)$(RUN_$*) -version
	$(Q)WEFTEX_PORT=$* WEFTEX_DEFAULT_ENGINE=$(ENGINE) WEFTEX_ENGINE='$(RUN_$*)' \
	  $(RUN_TESTS) etrip tests/ports

check-texxet: | packages ## build TeX-XeT and its converter, and test them (ONLY=text)
	$(Q)$(MAKE) VARIANT=texxet FLAVOUR=quick JOINED=yes
	$(Q)WEFTEX_ENGINE=build/quick/bin/weftex-xet $(RUN_TESTS) tests/texxet
