@* Reading files.
This module carries out the commands that read text: \.{\\input}, which makes a file the source of
tokens; \.{\\scantokens}, which does the same with a text in memory; and \.{\\read}, which takes one
line at a time from any of sixteen streams.

@ A document's own file is opened through |job_files|, which asks again if there is none. A stream
is opened by the |host| directly, since it may fail.

@(text-files.hpp@>=
#pragma once
#include "syntax/collecting.hpp"
#include "syntax/job-files.hpp"

namespace weftex {
@<Who is told about files@>
struct TextFilesUses {
  const Settings& settings;
  const CharacterSet& characters;
  Host& host;
  Printer& out;
  Errors& errors;
  LogOpener& log;
  TokenStore& store;
  const Equivalents& equivalents;
  const SourcePosition& here;
  TokenDisplay& display;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Collector& collector;
  JobFiles& job_files;
};

@ The expander calls |expand| for the first two. \.{\\read} is an assignment, and gets from |read|
the body of the macro that it is to define.

@(text-files.hpp@>=
class TextFiles : TextFilesUses {
public:
  explicit TextFiles(TextFilesUses uses) : TextFilesUses(uses) {}
  @<Commands that read text@>
  void show_state(State& state);
private:
  void trace_start(std::string_view name);
  void start_pseudo_file(Token command);
  void fetch_line(LineSource& source, Token name, bool& should_prompt);
  void collect_line();
  std::array<std::unique_ptr<LineReader>, 16> streams;
};
}

@ Sync\TeX\ keeps a list of the files by their serial numbers.

@<Who is told about files@>=
class FileObserver {
public:
  virtual ~FileObserver() = default;
  virtual void file_started(std::int32_t serial_number, std::string_view name) = 0;
};

@ |is_scanning_name| is set while a file's name is being read, and also while the \.{at} or
\.{scaled} after a font's name is looked for. An \.{\\input} that turns up then is put off, so that
in \.{\\input a\\input b} the first file is read first.

@<Commands that read text@>=
FileName scan_name(Token command);
void expand(Lexeme command);
void start_input(Token command);
void open_or_close(Lexeme command);
bool is_at_end(std::int32_t stream) const;
TokenList read(std::int32_t stream, Token name, ReadKind kind);
bool is_scanning_name = false;
FileObserver* observer = nullptr;

@ A name is a text in braces, or else the characters up to the first space outside quotation marks.
It never goes on beyond the end of a line.

@c
#include "syntax/text-files.hpp"

namespace weftex {
FileName TextFiles::scan_name(Token command) {
  const Lexeme first = expander.next_non_blank_non_relax();
  input.back_up(first.token);
  if (first.is(Command::left_brace)) return FileName(collector.text(command));
  is_scanning_name = true;
  std::string text;
  bool is_quoted = false;
  for (Lexeme lexeme = expander.next_non_blank();; lexeme = expander.next()) {
    if (lexeme.command() > Command::other || lexeme.meaning.operand() > 255) {
      input.back_up(lexeme.token);
      break;
    }
    const char byte = byte_of(lexeme.as<Character>());
    if (byte == ' ' && (!is_quoted || input.is_at_end_of_line())) break;
    if (byte == '"') is_quoted = !is_quoted;
    if (text.size() > settings.limits.line_length.value)
      throw CapacityExceeded{settings.limits.line_length};
    text += byte;
  }
  is_scanning_name = false;
  return FileName(text);
}

@ \.{\\endinput} only leaves a request: the rest of its line is still read. An \.{\\input} in the
midst of a file name ends that name with a \.{\\relax}, and is expanded afterwards.

@c
void TextFiles::expand(Lexeme command) {
  const auto action = command.as<InputAction>();
  if (action == InputAction::end_input) input.end_requested = true;
  else if (action == InputAction::scan_tokens) start_pseudo_file(command.token);
  else if (is_scanning_name) expander.insert_relax(command.token);
  else start_input(command.token);
}

@ The first file gives the job its name, and the log can be opened at last. What counts is
the name under which it was found: \.{paper.v1} may turn out to be \.{paper.v1.tex}.

@c
void TextFiles::start_input(Token command) {
  FileName name = scan_name(command);
  InputFile file = job_files.open_document(name);
  const std::string found = file.name;
  input.begin_file(std::move(file));
  if (!job_files.has_job_name()) {
    job_files.name_job(FileName(found).stem);
    log.ensure_log_is_open();
  }
  out.make_room(found.size());
  out << '(' << visible(found);
  ++input.open_parentheses;
  out.flush_terminal();
  if (equivalents[Integer::tracing_stack_levels] > 0) trace_start(found);
  if (observer != nullptr) observer->file_started(here.file, found);
  input.read_first_line();
}

@ \.{\\tracingstacklevels} shows files among the macros, with a dot for each level of input.

@c
void TextFiles::trace_start(std::string_view name) {
  const std::size_t depth = input.depth() - 1;
  const bool is_too_deep =
      depth >= static_cast<std::size_t>(equivalents[Integer::tracing_stack_levels]);
  const FileName parts(name);
  errors.begin_diagnostic();
  out << new_line << '~' << (is_too_deep ? "~" : std::string(depth, '.')) << "INPUT "
      << visible(parts.stem + parts.extension) << new_line;
  errors.end_diagnostic(false);
}

@ \.{\\scantokens} behaves as if its text were written to a file and read back. So the text is cut
into tokens again, by the category codes of the moment; the \.{\\newlinechar} divides it into lines;
and each line gets an \.{\\endlinechar}, which here makes the space after the \.{B}.
@^pseudo-files@>
\example
\def\a{x!} \catcode`\!=13 \def!{B} \everyeof{\noexpand}
\message{(\a) (\scantokens\expandafter{\a})}\everyeof{}
\gives
(x!) (xB )
\endexample

@c
void TextFiles::start_pseudo_file(Token command) {
  const std::string text = display.text(collector.take(collector.append(command, Expansion::none)));
  const bool is_traced = equivalents[Integer::tracing_scan_tokens] > 0;
  LineSource& source =
      input.begin_lines(is_traced ? LineOrigin::traced_pseudo_file : LineOrigin::pseudo_file);
  const std::int32_t line_end = equivalents[Integer::new_line_char];
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    for (end = start; end < text.size() && code_of(text[end]) != line_end;) ++end;
    drop_trailing_spaces(source.pseudo_lines.emplace_back(text, start, end - start));
  }
  std::reverse(source.pseudo_lines.begin(), source.pseudo_lines.end());
  if (!is_traced) return;
  out.make_room(1);
  out << "( ";
  ++input.open_parentheses;
  out.flush_terminal();
}

@*1 Streams. A file that cannot be opened is no error: the stream is simply at its end, which is how
documents test whether a file exists. Stream~18 is at its end unless there is a shell.

@c
void TextFiles::open_or_close(Lexeme command) {
  std::unique_ptr<LineReader>& stream = streams[scanner.four_bits()];
  stream.reset();
  if (command.as<StreamAction>() == StreamAction::close) return;
  scanner.optional_equals();
  InputFile file = host.open_input(scan_name(command.token).whole(), InputUse::stream);
  if (file.source)
    stream = std::make_unique<LineReader>(std::move(file.source), settings.limits.line_length);
}

bool TextFiles::is_at_end(std::int32_t stream) const {
  if (stream == 18) return host.shell_mode() == ShellMode::disabled;
  return streams[scanner.in_range(stream, 15, "Bad number")] == nullptr;
}

@ \.{\\read} makes a macro of the next line, and of as many more as it takes to balance the braces.
\.{\\readline} takes one line and ignores the category codes.
@^reading a line from a file@>

@c
TokenList TextFiles::read(std::int32_t stream, Token name, ReadKind kind) {
  const std::size_t start = input.collected.size();
  const ScanStatus outer_scan = std::exchange(input.status, {Scanning::definition, name, start});
  const BraceCount outer_braces = std::exchange(input.braces, {});
  input.collected.push(body_start_token);
  bool should_prompt = stream >= 0;
  do {
    LineSource& source = input.begin_lines(LineOrigin::read_stream);
    source.stream = stream < 0 || stream > 15 ? 16 : stream;
    fetch_line(source, name, should_prompt);
    input.finish_line(source);
    if (kind == ReadKind::tokens) collect_line();
    else for (const char byte : source.line) input.collected.push(text_token(byte));
    input.end_lines();
  } while (!input.braces.is_as_fresh());
  input.status = outer_scan;
  input.braces = outer_braces;
  return store.make_macro(collector.take(start));
}

@ A right brace that matches nothing ends the text, and the rest of its line is lost.

@c
void TextFiles::collect_line() {
  for (Token token; (token = input.next().token) != no_token;) {
    if (input.braces.is_below_fresh()) {
      while (input.next().token != no_token) {}
      input.braces = {};
      return;
    }
    input.collected.push(token);
  }
}

@ A stream that is not open reads from the terminal. A file has one more line than it seems to, an
empty one, and is closed when that has been read.

@c
void TextFiles::fetch_line(LineSource& source, Token name, bool& should_prompt) {
  if (source.stream == 16 || streams[source.stream] == nullptr) {
    if (errors.interaction() <= Interaction::nonstop)
      errors.fatal("*** (cannot \\read from terminal in nonstop modes)");
    const bool prompts = std::exchange(should_prompt, false);
    if (prompts) {
      out << new_line;
      display.name(name);
    }
    source.line = errors.prompt(prompts ? "=" : "");
    return;
  }
  if (streams[source.stream]->read_line(source.line)) return characters.to_internal(source.line);
  streams[source.stream].reset();
  if (input.braces.is_as_fresh()) return;
  input.show_runaway();
  errors.headline() << "File ended within " << escaped("read");
  input.braces = {};
  errors.conclude("A left brace in this file is never matched. The text ends with the file.");
}
}
