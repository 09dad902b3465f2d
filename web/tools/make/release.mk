# What is handed to others: a tarball that needs neither CWEB nor Python, and a Debian package.

# A tarball's tangled code comes with a sum of itself and of the modules. While that holds, nothing
# is tangled; once a module is edited, the tree builds as a clone does.
sum_tangled = find web changefiles generated/$1 \
  -name '*.w' -o -name '*.ch' -o -name '*.[ch]pp' | LC_ALL=C sort | xargs cat | cksum
SHIPPED_SUM := $(wildcard $(GENERATED)/shipped.sum)
IS_AS_SHIPPED := $(and $(SHIPPED_SUM), \
  $(shell $(call sum_tangled,$(CONFIGURATION)) | cmp -s - $(SHIPPED_SUM) && echo yes))
ifneq ($(IS_AS_SHIPPED),)
TANGLE = :
PACKAGES_build := $(filter-out python3:% %:ctangle %:ctie,$(PACKAGES_build))
endif

# `make clean` spares these, since there may be no means to make them again.
SHIPPED := $(patsubst %/shipped.sum,%,$(wildcard generated/*/shipped.sum))

DIST_SYSTEMS := posix portable
DIST_NAME = weftex-$(VERSION)
DIST_FILES := $(wildcard Makefile README.md LICENSE .ci .clang-tidy .flake8 .gitignore web \
  changefiles tests etrip doc generated/README.md) $(DIST_SYSTEMS:%=generated/%)

.PHONY: dist deb
dist: tangle ## make build/weftex-VERSION.tar.gz, with the tangled C++ in it
	$(Q)$(foreach system,$(DIST_SYSTEMS),$(MAKE) SYSTEM=$(system) VARIANT= tangle &&) true
	$(call say,pack build/$(DIST_NAME).tar.gz)
	$(Q)rm -rf build/dist && mkdir -p build/dist/$(DIST_NAME)
	$(Q)cp -R --parents $(DIST_FILES) build/dist/$(DIST_NAME)
	$(Q)cd build/dist/$(DIST_NAME) && \
	  find . \( -name __pycache__ -o -name '.*.stamp' -o -name .lock \) -prune -exec rm -r {} + \
	  $(foreach system,$(DIST_SYSTEMS), \
	    && $(call sum_tangled,$(system)) >generated/$(system)/shipped.sum)
	$(Q)tar -C build/dist --sort=name --owner=0 --group=0 --numeric-owner --mode=u+w,go-w,a+rX \
	  -czf build/$(DIST_NAME).tar.gz $(DIST_NAME)
	$(Q)rm -rf build/dist

DEB_MAINTAINER ?= The WefTeX authors
PACKAGES_deb += dpkg-dev:dpkg-shlibdeps binutils:strip
deb: export MAINTAINER = $(DEB_MAINTAINER)
deb: installable ## make build/weftex_VERSION_ARCHITECTURE.deb
	$(Q)rm -rf build/deb
	$(Q)$(MAKE) --assume-old=installable-as-owner install DESTDIR=build/deb/debian/weftex PREFIX=/usr
	$(Q)web/tools/packaging/debian-package.sh build/deb $(VERSION) \
	  $(foreach entry,$(filter %.h>,$(PACKAGES_build)),$(firstword $(subst :, ,$(entry))))
