# Linux and its kin, with TeX Live's kpathsea. This is the default system.

SYSTEM_LIBRARIES += -lkpathsea -lz -lmd
PACKAGES_build += libkpathsea-dev:<kpathsea/kpathsea.h> zlib1g-dev:<zlib.h> libmd-dev:<md5.h>
SYSTEM_LDFLAGS += -pthread

# libdeflate is small, and is linked in where it can be, so that no job pays for loading it.
SYSTEM_LIBRARIES += $(if $(wildcard $(shell $(CXX) -print-file-name=libdeflate.a)),-l:libdeflate.a,-ldeflate)
PACKAGES_build += libdeflate-dev:<libdeflate.h>

# Loading the shared C++ library would take a good part of a short job's time.
build/bin/% build/guided/bin/%: private SYSTEM_LDFLAGS += -static-libstdc++ -static-libgcc -Wl,--as-needed

# libpng and libqpdf are loaded by the jobs that need them.
PACKAGES_build += libpng-dev:<png.h> libqpdf-dev:<qpdf/qpdf-c.h>
