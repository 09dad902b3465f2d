# Linux and its kin, with TeX Live's kpathsea. This is the default system.

SYSTEM_LIBRARIES += -lkpathsea -lz -lmd
PACKAGES_build += libkpathsea-dev:<kpathsea/kpathsea.h> zlib1g-dev:<zlib.h> libmd-dev:<md5.h>
SYSTEM_LDFLAGS += -pthread

# Loading the shared C++ library would take a good part of a short job's time.
build/bin/%: private SYSTEM_LDFLAGS += -static-libstdc++ -static-libgcc -Wl,--as-needed
