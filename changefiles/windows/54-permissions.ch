A backslash leads out of a folder as well as a slash does, and the command prompt runs what it finds
in the current folder: a paranoid document may not touch a program or a script.

@x
#include <algorithm>
@y
#include <algorithm>
#include <cctype>
@z

@x
  const Words parts = split(name, '/');
@y
  std::string plain(name.substr(has_drive(name) ? 2 : 0));
  for (char& byte : plain)
    byte = byte == '\\' ? '/' : static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  if (plain.find(':') != plain.npos) return false;  // a hidden stream of a file
  const std::string stem = plain.substr(0, plain.find_last_not_of(". ") + 1);  // as Windows cuts it
  for (const char* suffix : {".bat", ".cmd", ".com", ".exe", ".js", ".jse", ".msc", ".vbe", ".vbs",
                             ".wsf", ".wsh"})
    if (is_paranoid && stem.ends_with(suffix)) return false;
  const Words parts = split(plain, '/');
@z
