@* Messages and displays.
This module carries out the commands by which a document talks to its user: \.{\\message},
\.{\\errmessage}, and \.{\\show} with its relatives.

@(messages.hpp@>=
#pragma once
#include "syntax/conversions.hpp"

namespace weftex {
class Extensions;
class StateDisplay;

@<What messages use@>
class Messages : MessagesUses {
public:
  explicit Messages(MessagesUses uses) : MessagesUses(uses) {}
  void message(Lexeme command);
  void show(Lexeme command);

private:
  template <class Print> void present(Print print);
  template <class Print> void present_at_length(Print print);
};
}

@ The printing is done by others: a meaning by the |conversions|, a box by |boxes|, and the open
lists and groups by |state|. The |extensions| have the file that \.{\\showstream} may name.

@<What messages use@>=
struct MessagesUses {
  Printer& out;
  Errors& errors;
  const TokenStore& store;
  const Equivalents& equivalents;
  TokenDisplay& display;
  BoxDisplay& boxes;
  Input& input;
  Scanner& scanner;
  Collector& collector;
  Conversions& conversions;
  StateDisplay& state;
  Extensions& extensions;
};

@ The text is expanded in full and then printed. A \.{\\message} shares a line with its neighbours
if it fits. An \.{\\errmessage} is an error like any of ours, with \.{\\errhelp} for its help.

@c
#include "control/messages.hpp"
#include "control/extensions.hpp"
#include "control/showing-state.hpp"

namespace weftex {
void Messages::message(Lexeme command) {
  const std::string text = collector.text(command.token);
  if (command.as<MessageKind>() == MessageKind::plain) {
    @<Make room for the message as it will appear@>
    out << visible(text);
    return out.flush_terminal();
  }
  errors.headline() << visible(text);
  if (const TokenList help = equivalents[Toks::err_help]; help.exists())
    errors.conclude_with_document_help(display.text(store[help]));
  else
    errors.conclude("This error comes from the document or a macro package, by \\errmessage, and "
                    "no help came with it. Its own documentation may explain it.");
}

@ A character that is shown in the \.{\^\^} form needs three or four places, but the
\.{\\newlinechar} counts as one.

@<Make room for the message as it will appear@>=
std::string one_line = text;
for (char& byte : one_line)
  if (code_of(byte) == equivalents[Integer::new_line_char]) byte = ' ';
out.make_room(out.capture([&] { out << visible(one_line); }, true).size());

@ After showing something \TeX\ stops as for an error, so that the user can read it. If
\.{\\showstream} names an open file, the display goes there instead and the job goes on.

@c
template <class Print> void Messages::present(Print print) {
  if (TextWriter* const file = extensions.stream(equivalents[Integer::show_stream]))
    return out.divert({.file = file}, [&] {
      print();
      out << new_line;
    });
  print();
  errors.conclude_showing("This is no error: the document asked to be shown something. Press "
                          "Return to go on, or type I and another \\show command.");
}

template <class Print> void Messages::present_at_length(Print print) {
  present([&] {
    errors.begin_diagnostic();
    print();
    errors.end_diagnostic(true);
    errors.headline() << "OK";
    if (out.destination.terminal && out.destination.log && !out.tracing_online())
      out.divert({.terminal = true}, [&] { out << " (see the transcript file)"; });
  });
}

@ A meaning or a value is short, and is shown on the terminal. A box or a stack may be very long, so
it is a diagnostic, which normally goes to the log alone. Operands are scanned before the printing
begins, since it may be diverted.

@c
void Messages::show(Lexeme command) {
  switch (const auto kind = command.as<ShowKind>()) {
  case ShowKind::lists: return present_at_length([&] { state.show_lists(); });
  case ShowKind::groups: return present_at_length([&] { state.show_groups(); });
  case ShowKind::ifs: return present_at_length([&] { state.show_ifs(); });
  case ShowKind::box:
    return present_at_length([this, number = scanner.register_number()] {
      out << fresh_line << "> \\box" << number << '=';
      if (equivalents.box(number) == nullptr) out << "void";
      else boxes.show(equivalents.box(number));
    });
  case ShowKind::meaning:
    return present([this, shown = input.next()] {
      out << fresh_line << "> ";
      if (shown.token.is_control()) {
        display.name(shown.token);
        out << '=';
      }
      conversions.print_meaning(shown.meaning);
    });
  default:
    const std::size_t start = input.collected.size();
    const TheKind source = kind == ShowKind::the ? TheKind::the : TheKind::detokenize;
    conversions.append_the({Meaning(Command::the, source), command.token});
    return present([&] {
      out << fresh_line << "> ";
      display.tokens(collector.take(start));
    });
  }
}
}
