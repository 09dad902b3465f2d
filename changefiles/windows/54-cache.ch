The cache lies with the user's other local data.

@x
#include <cstring>
@y
#include <cstring>
#include "system/unicode.hpp"
@z

@x
    if (!draft.empty()) std::remove(draft.c_str());
@y
    if (!draft.empty()) _wremove(to_wide(draft).c_str());
@z

@x
  const std::string home = environment_variable("HOME").value_or("");
@y
  const std::string local = environment_variable("LOCALAPPDATA").value_or("");
  if (is_absolute(local)) return Cache(in_folder(local, "weftex"));
  const std::string home = environment_variable("HOME").value_or("");
@z
