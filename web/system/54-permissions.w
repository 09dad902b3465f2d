@* What a document may do.
This module holds the rules that stand between a document and the machine: which names it may read
and write, and which commands it may run. They are the rules of \TeX~Live. Nothing here touches the
system, so every port has the same ones.

@(permissions.hpp@>=
#pragma once
#include "system/processes.hpp"

namespace weftex {
enum class Caution : std::uint8_t { any, restricted, paranoid };
Caution caution_from(std::string_view setting);
bool is_permitted(std::string_view name, Caution caution, std::string_view trusted_folder);

struct CheckedCommand {
  ShellOutcome outcome;
  Words words;  // empty unless it may run
};
CheckedCommand check_command(std::string_view command, ShellMode mode, const Words& allowed);
Words editor_command(std::string_view pattern, std::string_view file, int line);
}

@ The settings \.{openin\_any} and \.{openout\_any} go by their first letter. One that we do not
understand is taken in the safest sense.

@c
#include "system/permissions.hpp"
#include "system/files.hpp"
#include <algorithm>

namespace weftex {
Caution caution_from(std::string_view setting) {
  if (setting.find_first_of("ay1") == 0) return Caution::any;
  return setting.find_first_of("rn0") == 0 ? Caution::restricted : Caution::paranoid;
}

@ A restricted document may not touch hidden files, such as \.{.profile} or anything in \.{.ssh};
the name \.{.tex} is excepted, because \LaTeX\ uses it. A paranoid one must also stay below the
current folder, or below a trusted one, such as \.{TEXMFOUTPUT}.

@c
bool is_permitted(std::string_view name, Caution caution, std::string_view trusted_folder) {
  if (caution == Caution::any) return true;
  const bool is_paranoid = caution == Caution::paranoid;
  const Words parts = split(name, '/');
  for (const std::string& part : parts) {
    const bool is_hidden = part.starts_with('.') && part != "." && part != "..";
    if (is_hidden && !(part == ".tex" && &part == &parts.back())) return false;
    if (is_paranoid && part == "..") return false;
  }
  if (!is_paranoid || !is_absolute(name)) return true;
  return !trusted_folder.empty() && name.starts_with(in_folder(trusted_folder, ""));
}

@ In restricted mode we cut the command into words ourselves and no shell ever sees it, so a
semicolon or a backquote is just a character. Double quotes keep blanks within a word, and must end
where the word ends.

@c
namespace {
constexpr std::string_view blanks = " \t\n\r\f\v";

std::optional<Words> words_of(std::string_view text) {
  Words words;
  for (std::size_t at = 0; (at = text.find_first_not_of(blanks, at)) != text.npos;) {
    const std::size_t end = std::min(text.find_first_of(blanks, at), text.find('"', at));
    words.emplace_back(text.substr(at, end - at));
    at = end;
    if (at >= text.size() || text[at] != '"') continue;
    const std::size_t close = text.find('"', at + 1);
    if (close == text.npos) return std::nullopt;
    words.back() += text.substr(at + 1, close - at - 1);
    at = close + 1;
    if (at < text.size() && blanks.find(text[at]) == blanks.npos) return std::nullopt;
  }
  return words;
}
}

@ In restricted mode the first word must be one of those that are |allowed|. A single quote is an
error anywhere, as in \TeX~Live.

@c
CheckedCommand check_command(std::string_view command, ShellMode mode, const Words& allowed) {
  if (mode == ShellMode::disabled || command.find('\0') != command.npos)
    return {ShellOutcome::refused, {}};
  if (mode == ShellMode::enabled) return {ShellOutcome::executed, shell_words(command)};
  command.remove_prefix(std::min(command.find_first_not_of(blanks), command.size()));
  const std::string_view program = command.substr(0, command.find_first_of(blanks));
  if (std::count(allowed.begin(), allowed.end(), program) == 0) return {ShellOutcome::refused, {}};
  std::optional<Words> words = words_of(command);
  if (!words || command.find('\'') != command.npos) return {ShellOutcome::bad_quoting, {}};
  return {ShellOutcome::executed_safely, std::move(*words)};
}

@ The pattern in \.{TEXEDIT} is the user's own shell text, with \.{\%d} for the line and \.{\%s} for
the file. The file's name is the document's choice, so it goes to the shell as an argument, and the
text gets only a reference to that, in the form that suits the quotes around it.

@c
Words editor_command(std::string_view pattern, std::string_view file, int line) {
  std::string text;
  char quote = 0;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const std::string_view pair = pattern.substr(at, 2);
    const char first = pair[0];
    if (pair == "%d") text += std::to_string(line);
    else if (pair == "%s") text += quote == '\'' ? "'\"$1\"'" : quote == '"' ? "${1}" : "\"$1\"";
    else if (first == '\\' && quote != '\'') text += pair;
    else {
      if (first == quote) quote = 0;
      else if (quote == 0 && (first == '"' || first == '\'')) quote = first;
      text += first;
      continue;
    }
    ++at;
  }
  const bool looks_like_option = file.find_first_of("-+") == 0;
  return shell_words(text, looks_like_option ? in_folder(".", file) : std::string(file));
}
}
