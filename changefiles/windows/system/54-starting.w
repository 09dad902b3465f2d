@* Starting on Windows.
The arguments of an ordinary |main| have been through the user's code page, and have lost whatever
it cannot spell. So a program starts here, where they are still whole; the compiler's settings give
its own |main| another name.

The standard streams are made binary, or the library would add a CR to each line and take a
control-Z for the end of the input. The console is told to show UTF-8, and since it outlives us it
is put back afterwards.

@c
#include "system/unicode.hpp"
#include <cstdio>
#include <fcntl.h>
#include <io.h>
#include <vector>
#include <windows.h>

int main_in_utf8(int count, char** arguments);

extern @="C" @>int wmain(int count, wchar_t** wide_arguments) {
  std::vector<std::string> words;
  for (int index = 0; index < count; ++index)
    words.push_back(weftex::to_utf8(wide_arguments[index]));
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  const UINT code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  const int status = main_in_utf8(count, arguments.data());
  SetConsoleOutputCP(code_page);
  return status;
}
