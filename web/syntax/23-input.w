@* The input stack.
This module is the source of all tokens. |input.next()| gives the next one, unexpanded;
|input.back_up(token)| returns one that turned out to belong to what follows; and a macro or a file
is started by pushing a level for it. The class is declared here and its stack is maintained here;
the modules that follow read lines, show the context of an error, and reclaim memory.

@(input.hpp@>=
#pragma once
#include "data/save-stack.hpp"
#include "syntax/brace-count.hpp"
#include "syntax/input-levels.hpp"
#include "syntax/open-conditionals.hpp"
#include <deque>

namespace weftex {
@<What the input needs from alignments@>
struct InputUses {
  const Settings& settings;
  const CharacterSet& characters;
  Printer& out;
  Errors& errors;
  LogOpener& log;
  Names& names;
  TokenStore& store;
  const Equivalents& equivalents;
  SaveStack& saves;
  TokenDisplay& display;
  OpenConditionals& conditionals;
  SourcePosition& here;
};

class Input final : InputUses, public ErrorScene {
public:
  explicit Input(InputUses uses);
  @<Getting the next token@>
  @<Putting tokens back@>
  @<Starting lists and files@>
  @<Working on the top level directly@>
  @<State that scanners share@>
  @<Serving error messages@>
private:
  @<Inner workings of the input@>
};
}

@ A tab mark or \.{\\cr} ends a cell of an alignment at the moment when it is read, whoever is
reading. The input then asks for the second half of the cell's template, and reads that instead.
There is none if no alignment is in progress.

@<What the input needs from alignments@>=
class CellEnder {
public:
  virtual ~CellEnder() = default;
  virtual std::optional<TokenSpan> end_cell(Meaning terminator) = 0;
};

@ This is the most frequently run code in the program. A {\it plain\/} token, one that lies in the
top level's run and is neither a brace nor any kind of trouble, costs two loads and two tests.
|next_unchecked| is for commands such as \.{\\string} that may look at an \.{\\outer} token even in
the midst of a definition.

@<Getting the next token@>=
[[gnu::always_inline]] Lexeme next() {
  InputLevel& level = top();
  if (!level.is_finished()) {
    const Token token = *level.cursor;
    const Meaning meaning = meanings[token.code];
    if ((meaning.alerts() & (alert::brace | alert::trouble)) == 0) {
      ++level.cursor;
      return {meaning, token};
    }
  }
  return next_with_care();
}
Lexeme next_unchecked() {
  const Scanning before = std::exchange(status.what, Scanning::nothing);
  const Lexeme lexeme = next();
  status.what = before;
  return lexeme;
}
Lexeme lexeme_of(Token token) const { return {meanings[token.code], token}; }

@ Finished levels are popped before a token is put back, or the stack would grow without end in a
loop. |insert| differs from |back_up| only in what an error message calls the token. The other two
leave finished levels alone.

@<Putting tokens back@>=
void back_up(Token token, Source source = Source::backed_up) {
  drop_finished();
  braces.add(-brace_balance(meanings[token.code].alerts()));
  push_own(source, token);
}
void insert(Token token) { back_up(token, Source::inserted); }
void back_up_not_expanded(Token token);
void push_copy(TokenSpan tokens, Source source);
void insert_text(std::string_view text);

@ |push| only borrows its tokens. That is safe for any list in the store, even if it is released
meanwhile, and for constants. |leave_group| is how every group ends.

@<Starting lists and files@>=
InputLevel& push(TokenSpan tokens, Source source) {
  InputLevel& level = levels.push_uninitialised();
  level.begin = level.cursor = tokens.data();
  level.end = tokens.data() + tokens.size();
  level.source = source;
  return level;
}
void begin_list(TokenList list, Source source);
void begin_parameter(Toks name);
Group leave_group();
void leave_conditional();

void begin_terminal(std::string first_line, std::size_t start);
LineSource& begin_lines(LineOrigin origin);
void begin_file(InputFile file);
void finish_line(LineSource& source);
void end_lines();
void end_all();
bool is_at_end_of_line() const;
void read_first_line();
int open_parentheses = 0;
bool end_requested = false;  // by endinput

@ The loops that pass over many tokens move the top level's cursor themselves. When they come to its
end or to a reference to an argument, |shift| goes on to the level that the next token is in; it
returns |false| if they must call |next| instead. They report the braces that they have passed to
|braces|.

@<Working on the top level directly@>=
InputLevel& top() const { return levels.back(); }
std::size_t depth() const { return levels.size() - 1; }
const Argument& argument(Token reference) const {
  return top().arguments[reference.character() - 1];
}
void pop() {
  if (top().source == Source::u_template) [[unlikely]] enter_cell();
  levels.pop();
}
void drop_finished() {
  InputLevel* level = &top();
  while (level->is_finished() && level->source < Source::u_template) --level;
  levels.set_end(level + 1);
  if (level->source == Source::u_template) [[unlikely]] drop_finished_template();
}
bool shift() {
  InputLevel& level = top();
  if (level.is_finished()) {
    if (level.source >= Source::u_template) return false;
    levels.pop();
  } else if (level.cursor->is(Category::argument)) {
    const Argument& text = argument(*level.cursor++);
    push({text.begin, text.end}, Source::argument);
  } else return false;
  return true;
}
const InputLevel& level(std::size_t index) const { return levels[index]; }

@ The |braces| tell whether a \.{\&} ends a cell (\module{brace-count}). Texts that are being
collected grow at the end of |collected|, an inner one after an outer.
Tokens that are needed only until they have been read go to |scratch|, which nobody frees: |tidy|
reclaims it, and must be called only where no span of tokens is held in a variable.

@<State that scanners share@>=
BraceCount braces;
CellEnder* cell_ender = nullptr;
ScanStatus status;
ArgumentInHand in_hand;
std::int32_t skipping_since = 0;

Arena<Token> collected, scratch;
Arena<Argument> arguments;
void tidy() {
  if (scratch.end() > scratch_mark || arguments.end() > argument_mark) [[unlikely]] reclaim();
}
void tidy_thoroughly() {
  if (store.garbage() > garbage_mark) [[unlikely]] reclaim();
  else tidy();
}

@ The input is the |ErrorScene| that part~6 asked for; \module{context} has these functions.

@<Serving error messages@>=
void show_context() override;
std::optional<FileLine> innermost_file() const override;
void drop_finished_terminal_lines() override;
void forget_line() override;
void delete_tokens(int count) override;
void insert_line(std::string line, std::size_t start) override;
void show_runaway();
const LineSource& terminal() const { return sources.front(); }
const std::deque<LineSource>& line_sources() const { return sources; }

@ |push_own| makes a level of one token, kept in the level itself, so that putting a token back
allocates nothing. Levels never move, which makes it safe for one to point into itself.

@<Inner workings of the input@>=
void push_own(Source source, Token token) {
  InputLevel& level = push({}, source);
  level.own[0] = token;
  level.begin = level.cursor = level.own.data();
  level.end = level.begin + 1;
}
Lexeme next_with_care();
Lexeme next_from_line();
Lexeme next_with_all_checks();
void drop_finished_template();
void enter_cell();
void end_cell(Meaning terminator);
void forbid(Token outer_token);
void report_forbidden(bool is_end_of_file);

std::optional<Token> tokenize();
Token read_control_sequence(LineSource& source);
bool next_line();
bool next_file_line(LineSource& source);
void next_terminal_line(LineSource& source);
void offer_to_change(std::string& line);
void end_file();

bool note_early_end(std::size_t LineSource::*depth_of, std::size_t closing);
void warn_of_unfinished(const LineSource& source);
void finish_warning();
void show_level(const InputLevel& level, const LineSource* source, std::int32_t line);
void label_level(const InputLevel& level, const LineSource* source, std::int32_t line);
void show_two_lines(std::size_t label_width, std::string_view before, std::string_view after);
void reclaim();

const Meaning* meanings;
Arena<InputLevel> levels;
std::deque<LineSource> sources;  // one for each level that reads lines
LineSource* lines = nullptr;     // the last of them
std::string spare_line;
std::int32_t files_opened = 0;
const Token* scratch_mark = scratch.begin();  // reclaim when these three are passed
const Argument* argument_mark = arguments.begin();
std::size_t garbage_mark = 0;

@ The bottom level is always the terminal.

@c
#include "syntax/input.hpp"
#include "data/primitives.hpp"

namespace weftex {
Input::Input(InputUses uses)
    : InputUses(uses), collected(settings.limits.main_memory), scratch(settings.limits.main_memory),
      arguments(settings.limits.arguments), meanings(names.table()),
      levels(settings.limits.input_levels) {
  begin_lines(LineOrigin::terminal);
}

void Input::begin_terminal(std::string first_line, std::size_t start) {
  lines->line = std::move(first_line);
  finish_line(*lines);
  lines->position = start;
}

@ \.{\\noexpand} must disarm a token for one reading only, so it cannot change the token's meaning.
It puts the token back behind a marker instead, and whoever reads the marker gets the token as a
kind of \.{\\relax}. A character needs no marker, since it would not expand anyway.

@c
void Input::back_up_not_expanded(Token token) {
  back_up(token);
  if (!token.is_control()) return;
  InputLevel& level = top();
  level.own = {frozen::dont_expand, token};
  ++level.end;
}

void Input::push_copy(TokenSpan tokens, Source source) {
  Token* const copy = scratch.extend(tokens.size());
  copy_tokens(tokens, copy);
  push({copy, tokens.size()}, source);
}

void Input::insert_text(std::string_view text) {
  Token* const copy = scratch.extend(text.size());
  std::transform(text.begin(), text.end(), copy, text_token);
  push({copy, text.size()}, Source::inserted);
}

@ A token parameter such as \.{\\everypar} that is empty leaves no trace on the stack.

@c
void Input::begin_list(TokenList list, Source source) {
  push(store[list], source);
  if (source < Source::output || source > Source::write ||
      equivalents[Integer::tracing_macros] <= 1)
    return;
  errors.begin_diagnostic();
  out << fresh_line << escaped(name_of(source)) << "->";
  display.list(list);
  errors.end_diagnostic(false);
}

void Input::begin_parameter(Toks name) {
  if (!equivalents[name].exists()) return;
  const int offset = static_cast<int>(name) - static_cast<int>(Toks::output);
  begin_list(equivalents[name],
             name == Toks::every_eof
                 ? Source::every_eof
                 : static_cast<Source>(static_cast<int>(Source::output) + offset));
}

@ \.{\\aftergroup} saves a token to be read when the group has ended. Such tokens take a level each
in \TeX, and share one in \eTeX; an error's context shows the difference.

@c
Group Input::leave_group() {
  const TokenSpan last_first = saves.restore();
  if (last_first.size() > 1 && equivalents.is_extended()) {
    drop_finished();
    Token* const copy = scratch.extend(last_first.size());
    std::reverse_copy(last_first.begin(), last_first.end(), copy);
    for (const Token token : last_first)
      braces.add(-brace_balance(meanings[token.code].alerts()));
    push({copy, last_first.size()}, Source::backed_up);
  } else for (const Token token : last_first) back_up(token);
  if (lines->group_depth == saves.depth() &&
      note_early_end(&LineSource::group_depth, saves.depth())) {
    out << fresh_line << "Warning: end of ";
    saves.describe_group(saves.depth(), true);
    out << " of a different file";
    finish_warning();
  }
  return saves.pop();
}

@ A conditional that ends in another file than it began in is no error either, but gets the same
warning.

@c
void Input::leave_conditional() {
  if (lines->conditional_depth == conditionals.depth() &&
      note_early_end(&LineSource::conditional_depth, conditionals.depth())) [[unlikely]] {
    out << fresh_line << "Warning: end of ";
    conditionals.print_test(conditionals.top());
    conditionals.print_line(conditionals.top().line);
    out << " of a different file";
    finish_warning();
  }
  conditionals.pop();
}

@ A group or conditional is ending that was open before the current file began. From now on that
file, and any other that began inside the same thing, counts as having begun one level further out.
The result says whether \.{\\tracingnesting} wants to hear of it.

@c
bool Input::note_early_end(std::size_t LineSource::*depth_of, std::size_t closing) {
  bool crosses_a_file = false;
  for (auto source = sources.rbegin(); source != sources.rend() && (*source).*depth_of == closing;
       ++source) {
    --((*source).*depth_of);
    crosses_a_file = crosses_a_file || source->is_file_like();
  }
  return crosses_a_file && equivalents[Integer::tracing_nesting] > 0;
}

@ The opposite slip is a file that ends with groups or conditionals of its own still open. They are
named from the innermost outwards.

@c
void Input::warn_of_unfinished(const LineSource& source) {
  if (source.group_depth == saves.depth() && source.conditional_depth == conditionals.depth())
    return;
  for (std::size_t level = saves.depth(); level > source.group_depth; --level) {
    out << fresh_line << "Warning: end of file when ";
    saves.describe_group(level, true);
    out << " is incomplete";
  }
  for (std::size_t level = conditionals.depth(); level > source.conditional_depth; --level) {
    out << fresh_line << "Warning: end of file when ";
    conditionals.describe(conditionals[level]);
    out << " is incomplete";
  }
  finish_warning();
}

void Input::finish_warning() {
  out << new_line;
  if (equivalents[Integer::tracing_nesting] > 1) show_context();
  errors.history = std::max(errors.history, History::warned);
}
}
