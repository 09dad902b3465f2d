# The Debian packages that each target needs, as PACKAGE:PROOF (see packages.sh).
#
# A target that installs what it lacks has a list here under its own name, and
# reaches the packages through `| packages`.

PACKAGES_build += python3:$(PYTHON) texlive-binaries:ctangle texlive-binaries:ctie \
  $(COMPILER_PACKAGE):$(firstword $(filter-out ccache,$(CXX)))

# What all the goals of this run need is installed in one step, before anything is built.
WANTED_PACKAGES = $(foreach goal,$(MAKECMDGOALS),$(PACKAGES_$(goal)))

.PHONY: packages
packages:
	@CXX='$(CXX)' CPPFLAGS='$(CPPFLAGS)' PYTHON='$(PYTHON)' web/tools/packages.sh \
	  $(if $(strip $(WANTED_PACKAGES)),install,require) \
	  $(foreach entry,$(sort $(PACKAGES_build) $(WANTED_PACKAGES)),'$(entry)')
