@* Libraries that are loaded on demand.
Loading the library that reads PDF files takes longer than typesetting a letter. So the libraries
for pictures are not linked with the program; a job that needs one makes a |SharedLibrary|, and asks
it for each function by name. The library's own header still gives the types:
$$\.{WEFTEX\_IMPORT(png\_read\_row);}$$
declares a member of that name, which can be called just as the function would be.

@(libraries.hpp@>=
#pragma once
#include "pdf/picture-files.hpp"

namespace weftex {
class SharedLibrary {
public:
  SharedLibrary(const std::string& stem, int oldest, int newest);
  void* find(const char* name) const;

private:
  void* handle = nullptr;
};
}
@=/* NOLINTNEXTLINE(bugprone-macro-parentheses) */@>
#define WEFTEX_IMPORT(f) decltype(::f)* f = reinterpret_cast<decltype(::f)*>(find(#f))

@ A library stays until the process ends, and keeps its names to itself. The name of its file
ends in a number, and we take any of those that the caller can work with.

@c
#include "pdf/libraries.hpp"
#include <dlfcn.h>

namespace weftex {
static void* loaded(void* address) {
  if (address != nullptr) return address;
  const char* const why = dlerror();
  throw BadPicture{std::string("a library that this picture needs cannot be loaded: ")
                   + (why != nullptr ? why : "no reason is given")};
}

SharedLibrary::SharedLibrary(const std::string& stem, int oldest, int newest) {
  for (int number = newest; handle == nullptr && number >= oldest; --number)
    handle = dlopen((stem + std::to_string(number)).c_str(), RTLD_LAZY | RTLD_LOCAL);
  loaded(handle);
}

void* SharedLibrary::find(const char* name) const { return loaded(dlsym(handle, name)); }
}
