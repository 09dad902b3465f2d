# WebAssembly, built with Emscripten and run by Node: node build/wasm/bin/weftex.js.

CXX := em++
COMPILER_PACKAGE := emscripten
PROGRAM_SUFFIX := .js

# Node runs a linked script under its target's name, so `weflatex` is spelt -fmt=latex here.
PROGRAM_LINKS :=

# Debian keeps the modules that Emscripten's linker needs in a place of its own.
export NODE_PATH := $(NODE_PATH)$(if $(NODE_PATH),:)/usr/share/nodejs

# 09-memory.ch counts on the size of the stack. Memory may grow to Emscripten's usual 2 GB; beyond
# that, its file system mistakes addresses for negative numbers.
SYSTEM_CXXFLAGS += -fwasm-exceptions
SYSTEM_LDFLAGS += -fwasm-exceptions -sALLOW_MEMORY_GROWTH=1 -sTOTAL_STACK=5MB \
  -sNODERAWFS=1 -sEXIT_RUNTIME=1 -sWASM_ASYNC_COMPILATION=0 -sSINGLE_FILE=1 \
  --extern-pre-js changefiles/wasm/thread.js --pre-js changefiles/wasm/environment.js

# Without link-time optimisation, the libraries that Debian has built will do.
FLAVOUR_release ?= -O2
