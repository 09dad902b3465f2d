# Linux and its kin, with TeX Live's kpathsea. This is the default system.

SYSTEM_LIBRARIES += -lkpathsea -lz -lmd
PACKAGES_build += libkpathsea-dev:<kpathsea/kpathsea.h> zlib1g-dev:<zlib.h> libmd-dev:<md5.h>
