# 64-bit Windows, built with mingw-w64.

CXX := x86_64-w64-mingw32-g++-posix
COMPILER_PACKAGE := g++-mingw-w64-x86-64-posix
PROGRAM_SUFFIX := .exe

# A program starts in system/54-starting.w, which then calls its `main` by this other name.
SYSTEM_CXXFLAGS += -Dmain=main_in_utf8 -DWIN32_LEAN_AND_MEAN
SYSTEM_LDFLAGS += -municode -static

# Link-time optimisation is not reliable with this compiler's static C++ library.
FLAVOUR_release ?= -O2
