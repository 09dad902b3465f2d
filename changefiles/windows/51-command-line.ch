The backslashes in the name of the document are slashes to TeX, and not the start of commands.

@x
      line.main_file = unquoted(word);
@y
      std::replace(word.begin(), word.end(), '\\', '/');
      line.main_file = unquoted(word);
@z
