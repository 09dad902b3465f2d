# The compiler's flags. A flavour is a variable FLAVOUR_name, used to compile and to link.

FLAVOUR_release ?= -O2 -flto=auto
FLAVOUR_quick ?= -O1 -g1
FLAVOUR_coverage ?= -O0 --coverage
FLAVOUR_sanitize ?= -O1 -g1 -DWEFTEX_CHECKED -fsanitize=address,undefined \
  -fno-sanitize-recover=all -fno-omit-frame-pointer

# The flavours for working on the code precompile the standard headers, and use ccache if it is there.
WORKING_FLAVOUR := $(filter pgo quick sanitize fuzz coverage,$(FLAVOUR))
CCACHE := $(if $(WORKING_FLAVOUR),$(if $(filter ccache,$(CXX)),,$(shell command -v ccache)))
# Clang writes the path of this clone into a precompiled header, so another clone must not get it.
PRIVATE_HEADER := $(if $(findstring clang,$(CXX)),CCACHE_DISABLE=1)
export CCACHE_SLOPPINESS ?= pch_defines,time_macros,include_file_mtime,include_file_ctime

# A fused multiply-add would round glue differently from TeX.
LANGUAGE_FLAGS = -std=c++20 -ffp-contract=off -Wall -Wextra -I$(GENERATED) $(SYSTEM_CXXFLAGS) $(CPPFLAGS)
FLAVOUR_FLAGS = $(or $(FLAVOUR_$(FLAVOUR)),$(error There is no flavour $(FLAVOUR)))
COMPILE = $(CXX) $(LANGUAGE_FLAGS) $(FLAVOUR_FLAGS) -pipe $(CXXFLAGS)
LINK = $(CXX) -ffp-contract=off $(FLAVOUR_FLAGS) $(CXXFLAGS) $(SYSTEM_LDFLAGS) $(LDFLAGS)
LIBRARIES = $(SYSTEM_LIBRARIES) $(LDLIBS)

STANDARD_HEADERS := algorithm array bit cassert charconv cmath compare concepts cstddef cstdint \
  cstdio cstdlib cstring exception functional initializer_list limits map memory optional span \
  stdexcept string string_view tuple type_traits unordered_map utility variant vector
