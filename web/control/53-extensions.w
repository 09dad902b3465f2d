@* Writing files, and other whatsits.
This module carries out \.{\\openout}, \.{\\write}, \.{\\closeout} and \.{\\special}. They normally
just put a whatsit on the current list, and act when its page is shipped out: that is how an index
learns the right page numbers. After \.{\\immediate} the first three act at once. The text of a
\.{\\write} is not expanded until it acts, so the first one here sees the later value:
@^writing to files@>
\example{alone}
\def\a{1} \setbox0=\hbox{\write16{later \a}}
\immediate\write16{now \a} \def\a{2} \shipout\box0
\gives
now 1
[1
later 2
]
\endexample

@ The text of a \.{\\write} is expanded when its page is shipped out, so this class needs the whole
apparatus for reading. The |host| runs the commands of stream~18.

@(extensions.hpp@>=
#pragma once
#include "control/pdf-commands.hpp"
#include "control/recovery.hpp"
#include "control/words.hpp"
#include "output/page-walk.hpp"
#include "syntax/job-facts.hpp"
#include "syntax/text-files.hpp"

namespace weftex {
struct ExtensionsUses {
  const Settings& settings;
  Host& host;
  Printer& out;
  Errors& errors;
  Names& names;
  TokenStore& store;
  NodePool& nodes;
  const Equivalents& equivalents;
  TokenDisplay& display;
  Nest& nest;
  Input& input;
  Expander& expander;
  Scanner& scanner;
  Collector& collector;
  JobFiles& job_files;
  TextFiles& files;
  JobFacts& facts;
  const WordSetter& words;
  Recovery& recovery;
  PdfCommands& pdf;
};

@ The walk over a page knows this class only as |WhatsitActions|.

@(extensions.hpp@>=
class Extensions final : ExtensionsUses, public WhatsitActions {
public:
  explicit Extensions(ExtensionsUses uses) : ExtensionsUses(uses) {}
  @<Making and performing whatsits@>
};
}

@ |obey| is called by the main loop, and makes a whatsit. |perform| is called when the page is
shipped out, and acts on it. The sixteen |streams| are the files that a document can have open for
writing.

@<Making and performing whatsits@>=
void obey(Lexeme command);
void perform(const StreamNode& node) override;
std::string expanded(TokenList text) override;
TextWriter* stream(std::int32_t number);
void close(int number);
void show_state(State& state);

private:
template <class Kind, class... Operands> Kind& append(Operands... operands) {
  return *nest.append(nodes.make<Kind>(operands...));
}
StreamNode& append_file_action(Lexeme command);
void act_immediately();
void set_language(Lexeme command);
void open(int number, FileName name);
void write(const StreamTextNode& node);
std::size_t expand_text(TokenList text);
void run_shell(const std::string& command);
Destination for_notes() const;
std::array<std::optional<TextWriter>, 16> streams;

@ The node goes on the list before its operands are scanned, so \.{\\lastskip} in a \.{\\special}
finds no glue.

@c
#include "control/extensions.hpp"

namespace weftex {
void Extensions::obey(Lexeme command) {
  if (command.is(Command::pdf_command)) return pdf.obey(command);
  switch (command.as<Extension>()) {
  case Extension::special: {
    auto& node = append<SpecialNode>();
    node.is_deferred = equivalents.level() >= Level::ltx && scanner.keyword("shipout");
    node.text = collector.list(command.token, node.is_deferred ? Expansion::none : Expansion::full);
    break;
  }
  case Extension::immediate: return act_immediately();
  case Extension::set_language: return set_language(command);
  case Extension::save_position: append<WhatsitNode>(Whatsit::save_position); break;
  case Extension::reset_timer: return facts.reset_timer();
  case Extension::set_seed: return facts.random.reseed(scanner.integer());
  default: append_file_action(command);
  }
}

@ \.{\\setlanguage} puts in by hand the whatsit that a change of \.{\\language} would cause.

@c
void Extensions::set_language(Lexeme command) {
  if (!is_horizontal(nest.mode())) return recovery.illegal(command);
  auto& node = append<LanguageNode>();
  node.language = words.language_numbered(scanner.integer());
  nest.top().language = node.language.number;
}

@ Streams 0 to~15 can have files, and 18 is the shell. A \.{\\write} to a negative stream goes to
the log. One to any other stream, or to a stream that is not open, goes to the terminal as well. The
name of a file is kept as a list of tokens, since a node cannot hold a string.

@c
StreamNode& Extensions::append_file_action(Lexeme command) {
  const auto scan_stream = [&](StreamNode& node) -> StreamNode& {
    const std::int32_t number = scanner.integer();
    node.stream = number < 0 ? StreamNode::log_stream
                  : number < 16 || number == StreamNode::shell_stream
                      ? static_cast<std::uint8_t>(number)
                      : StreamNode::terminal_stream;
    return node;
  };
  const auto which = command.as<Extension>();
  if (which == Extension::close) return scan_stream(append<StreamNode>(Whatsit::close));
  auto& node = append<StreamTextNode>(which == Extension::open ? Whatsit::open : Whatsit::write);
  if (which == Extension::write) {
    scan_stream(node);
    node.text = collector.list(command.token, Expansion::none);
    return node;
  }
  node.stream = static_cast<std::uint8_t>(scanner.four_bits());
  scanner.optional_equals();
  const std::string name = files.scan_name(command.token).whole();
  std::vector<Token> tokens(name.size());
  std::transform(name.begin(), name.end(), tokens.begin(), text_token);
  node.text = store.make(tokens);
  return node;
}

@ \.{\\immediate} makes the whatsit in the usual way, performs it, and takes it off the list again.
Before any other command it does nothing.

@c
void Extensions::act_immediately() {
  const Lexeme command = expander.next();
  if (command.is(Command::pdf_command) && pdf.obey_at_once(command)) return;
  if (!command.is(Command::extension) || command.as<Extension>() > Extension::close)
    return input.back_up(command.token);
  const NodeList before = nest.top().list;
  StreamNode& node = append_file_action(command);
  perform(node);
  nodes.discard(&node);
  nest.top().list = before;
  if (before.tail != nullptr) before.tail->next = nullptr;
}

@*1 Acting on streams. Opening a stream that is open closes it first.

@c
void Extensions::perform(const StreamNode& node) {
  if (node.action == Whatsit::write) return write(node.as<StreamTextNode>());
  if (stream(node.stream) != nullptr) close(node.stream);
  if (node.action == Whatsit::open)
    open(node.stream, FileName(display.text(store[node.as<StreamTextNode>().text])));
}

TextWriter* Extensions::stream(std::int32_t number) {
  if (number < 0 || number > 15) return nullptr;
  std::optional<TextWriter>& file = streams[number];
  return file ? &*file : nullptr;
}

void Extensions::close(int number) {
  if (std::optional<TextWriter> closing = std::exchange(streams[number], std::nullopt))
    closing->close();
}

@ A file without a suffix gets \.{.tex}. A note of its name goes to the log, and to the terminal too
if tracing does.

@c
Destination Extensions::for_notes() const {
  return {.terminal = out.tracing_online() || !out.log_is_open(), .log = out.log_is_open()};
}

void Extensions::open(int number, FileName name) {
  if (name.extension.empty()) name.extension = ".tex";
  streams[number].emplace(job_files.open_output(name, OutputUse::stream, ".tex").sink);
  if (!settings.log_openout || !out.log_is_open()) return;
  out.divert(for_notes(), [&] {
    print_file_name(out << fresh_line << "\\openout" << number << " = `", name.whole());
    out << "'." << fresh_line << new_line;
  });
}

@ The text of a \.{\\write} is expanded only now, so that \.{\\the\\count0} in it gives the number
of the page that it has landed on. Each \.{\\write} ends its line.

@c
std::string Extensions::expanded(TokenList text) {
  return display.text(collector.take(expand_text(text)));
}

void Extensions::write(const StreamTextNode& node) {
  const TokenSpan text = collector.take(expand_text(node.text));
  if (node.stream == StreamNode::shell_stream) return run_shell(display.text(text));
  Destination destination = out.destination;
  if (TextWriter* const file = stream(node.stream)) destination = {.file = file};
  else if (node.stream == StreamNode::log_stream && destination.log) destination.terminal = false;
  out.divert(destination, [&] {
    if (destination.file == nullptr) out << fresh_line;
    display.tokens(text, SIZE_MAX);
    out << new_line;
  });
}

@ The text is expanded by putting it into the input, between braces, and collecting it as \.{\\edef}
would. A macro in it could swallow the closing brace, or supply one too early. So an \.{\\outer}
marker goes after that brace: it stops a runaway, and if it is not the next token afterwards, we
know that the text was unbalanced and skip to it.

A text can even get rid of the marker, with \.{\\string}. We then stop skipping when its level has
gone, and do not hunt through the rest of the document.

@c
std::size_t Extensions::expand_text(TokenList text) {
  static constexpr std::array opening{left_brace_token};
  static constexpr std::array closing{right_brace_token, frozen::end_write};
  const std::size_t outer_depth = input.depth();
  input.push(closing, Source::inserted);
  input.begin_list(text, Source::write);
  input.push(opening, Source::inserted);
  const Mode mode = std::exchange(nest.top().mode, Mode::none);
  const std::size_t start = collector.append(names.intern("write"), Expansion::full);
  const auto is_at_marker = [&] { return input.next().token == frozen::end_write; };
  if (!is_at_marker()) {
    errors.report("Unbalanced write command",
                  "The text of this \\write had more right braces than left ones once it was "
                  "expanded. What came after the extra one has been dropped.");
    while (input.depth() > outer_depth && !is_at_marker()) {}
  }
  nest.top().mode = mode;
  if (input.top().source != Source::lines && input.top().is_finished()) input.pop();
  return start;
}

@ Every attempt to run a command is logged, whether or not the host allows it. The note is printed
afterwards, so that what the command itself writes to the terminal does not land in the middle of
it.
@^shell escape@>

@c
void Extensions::run_shell(const std::string& command) {
  static constexpr std::array outcomes{"quotation error in system command", "disabled (restricted)",
                                       "executed", "executed safely (allowed)"};
  std::string_view outcome = "clobbered";
  if (host.shell_mode() == ShellMode::disabled) outcome = "disabled";
  else if (command.find('\0') == std::string::npos) {
    out.flush_terminal();
    for (std::optional<TextWriter>& file : streams)
      if (file) file->flush();
    outcome = outcomes[static_cast<std::size_t>(host.run_shell(command))];
  }
  out.divert(for_notes(), [&] {
    out << fresh_line << "runsystem(" << visible(command) << ")..." << outcome;
    out << '.' << fresh_line << new_line;
  });
}
}
