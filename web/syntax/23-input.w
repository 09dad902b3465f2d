@* The input stack.
This module is the source of all tokens. |input.next()| gives the next one, unexpanded, and
|input.back_up(token)| returns one that turned out to belong to what follows. To read
\.{\\count1=25x}, for instance, the scanner takes tokens until it gets the \.{x}, and backs that up
for the main loop to find. A macro or a file is started by pushing a level for it, after which
|next| reads from there.

The class is declared here and its stack is maintained here. The modules around this one read lines,
show the context of an error, and reclaim memory. @^input stack@>

@ The input reads category codes from the |equivalents| and meanings from the |names|. It watches
the groups and conditionals, to warn of those that straddle the end of a file. And it is the one
that writes to |here|, the position in the source, which the other classes only read.

@(input.hpp@>=
#pragma once
#include "data/save-stack.hpp"
#include "syntax/brace-count.hpp"
#include "syntax/input-levels.hpp"
#include "syntax/landings.hpp"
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

@ So much is done by one class because it all works on the one stack, and the quickest paths must be
inlined in their callers.

@(input.hpp@>=
class Input final : InputUses, public ErrorScene {
public:
  explicit Input(InputUses uses);
  @<Getting the next token@>
  @<Putting tokens back@>
  @<Starting lists and files@>
  @<Working on the top level directly@>
  @<State that scanners share@>
  @<Serving error messages@>
  void show_state(State& state);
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

@ This is the most frequently run code in the program. A {\it plain\/} token is one that lies in the
top level's run, is no brace, and has none of the four alerts that make up |alert::trouble|: it is
not a reference to an argument, an \.{\\outer} macro, a token that can end a cell, or the marker
that \.{\\noexpand} leaves. Such a token costs two loads and two tests. All others are left to
\module{next-token}.

@<Getting the next token@>=
[[gnu::always_inline]] Lexeme next() {
  InputLevel& level = top();
  if (!level.is_finished()) {
    const Token token = *level.cursor;
    const Meaning meaning = meanings[token.code];
    if (!meaning.has_any(alert::brace | alert::trouble)) [[likely]] {
      ++level.cursor;
      return {meaning, token};
    }
  }
  return next_with_care();
}

@ Macros need three more things all the time: to pop a finished level, to count a brace, and to
enter an argument. |next_in_lists| does those too, and leaves the rest to |otherwise|. It is too
long to be inlined everywhere, so only the busiest readers call it directly.

@<Getting the next token@>=
template <class Otherwise> [[gnu::always_inline]] Lexeme next_in_lists(Otherwise otherwise) {
  for (InputLevel* level = &top();;) {
    if (level->is_finished()) {
      if (level->source >= Source::u_template) [[unlikely]] return otherwise();
      levels.set_end(level--);
      continue;
    }
    const Token token = *level->cursor;
    const Meaning meaning = meanings[token.code];
    if (!meaning.has_any(alert::trouble)) [[likely]] {
      ++level->cursor;
      if (meaning.has_any(alert::brace)) braces.add(brace_balance(meaning.alerts()));
      return {meaning, token};
    }
    if (!meaning.has_any(alert::argument) || !levels.has_room()) [[unlikely]] return otherwise();
    const Argument& text = level->argument(*level->cursor++);
    level = &push({text.begin, text.end}, Source::argument);
  }
}
[[gnu::always_inline]] Lexeme next_in_lists() {
  return next_in_lists([&] { return next_from_line(); });
}

@ A few commands, such as \.{\\string} and \.{\\noexpand}, may be given an \.{\\outer} token even in
the midst of a definition. They read it as if no text were being collected.
\example
\outer\def\stop{} \edef\a{\string\stop} \message{\meaning\a}
\gives
macro:->\stop
\endexample

@<Getting the next token@>=
[[gnu::always_inline]] Lexeme next_unchecked() {
  return next_in_lists([&] { return next_outside_scan(); });
}
Lexeme lexeme_of(Token token) const { return {meanings[token.code], token}; }

@ Finished levels are popped before a token is put back, or the stack would grow without end in a
loop. A brace that is put back comes off the count, since it will be counted when it is read again.
|insert| differs from |back_up| only in what an error message calls the token.

|push_copy| and |insert_text| put several tokens in front of the input. They leave finished levels
alone, and do not touch the count of braces. @^putting tokens back@>

@<Putting tokens back@>=
void back_up(Token token, Source source = Source::backed_up) {
  drop_finished();
  if (token < character_token(Category::math_shift, 0)) braces.add(-brace_balance(token));
  push_own(source, token);
}
void insert(Token token) { back_up(token, Source::inserted); }
void back_up_not_expanded(Token token);
void push_copy(TokenSpan tokens, Source source);
void insert_text(std::string_view text);

@ |push| starts to read some tokens where they lie, without copying them or counting a reference.
That is safe for constants, and for any list in the store, even if it is released meanwhile
(\module{reclaiming}). |begin_parameter| starts a list such as \.{\\everypar}.

Every group and every conditional ends through one of the last two functions, since the input has to
know of it.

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

@ These start and end the levels that read lines (\module{lines}). The terminal shows a left
parenthesis for each file that is opened, and those that are still open are counted so that the end
of the job can close them.

@<Starting lists and files@>=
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

@ The short cuts of part~53d do not call |next| for each token. They move the |cursor| of the |top|
level themselves, and tell |braces| the balance of what they have passed. They may look at lower
levels too, and then make one of those the top.

@<Working on the top level directly@>=
InputLevel& top() const { return levels.back(); }
std::size_t depth() const { return levels.size() - 1; }
const InputLevel& level(std::size_t index) const { return levels[index]; }
void make_top(InputLevel* level) { levels.set_end(level + 1); }
LineSource& current_line() const { return *lines; }
const Meaning* const meanings;
const bool takes_short_cuts = settings.short_cuts != ShortCuts::never;
Landings landings{names, store, settings.short_cuts};

@ A level is not popped when its last token is read, but only when something else is wanted. One
kind cannot just be forgotten: the end of a |u_template| is the start of a cell.

@<Working on the top level directly@>=
void pop() {
  if (top().source == Source::u_template) [[unlikely]] enter_cell();
  levels.pop();
}
[[gnu::always_inline]] void drop_finished() {
  InputLevel* level = &top();
  for (; level->is_finished(); --level)
    if (level->source >= Source::u_template) [[unlikely]] {
      make_top(level);
      if (level->source == Source::u_template) drop_finished_template();
      return;
    }
  make_top(level);
}

@ A loop that has stopped calls |shift|. If it stopped at the end of the |level|, that is popped; if
at a {\it reference}, a \.{\#1} or the like in the body of a macro, the argument is pushed. Either
way the loop can go on with the new top level. If the answer is |false|, the next token needs more
than that, and must be read by |next|.

@<Working on the top level directly@>=
[[gnu::always_inline]] bool shift(InputLevel*& level) {
  if (level->is_finished()) {
    if (level->source >= Source::u_template) return false;
    make_top(--level);
  } else if (level->cursor->is(Category::argument)) {
    const Argument& text = level->argument(*level->cursor++);
    level = &push({text.begin, text.end}, Source::argument);
  } else return false;
  return true;
}

@ The |braces| tell whether a \.{\&} ends a cell (\module{brace-count}). The |status| and the
argument |in_hand| say what is being collected, in case it runs away; |skipping_since| is the line
where the skipping of a conditional's branch began.

@<State that scanners share@>=
BraceCount braces;
CellEnder* cell_ender = nullptr;
ScanStatus status;
ArgumentInHand in_hand;
std::int32_t skipping_since = 0;

@ Texts that are being collected grow at the end of |collected|, an inner one after an outer. Tokens
that are needed only until they have been read, such as the digits from a \.{\\number}, go to
|scratch|. Nobody frees those; from time to time |tidy| moves the ones that are still wanted and
drops the rest. So it may be called only where no variable holds a span of tokens. The main loop
calls |tidy_thoroughly|, which also looks at how much the store of lists has to free.

@<State that scanners share@>=
Arena<Token> collected, scratch;
Arena<Argument> arguments;
void tidy() {
  if (scratch.end() > scratch_mark || arguments.end() > argument_mark) [[unlikely]] reclaim();
}
void tidy_thoroughly() {
  if (store.garbage() > garbage_mark) [[unlikely]] free_retired_lists();
  tidy();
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
std::int32_t files_so_far() const { return files_opened; }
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

@ These are the slow ways to the next token, in \module{next-token}, and the reading of lines, in
\module{tokenizing} and \module{lines}.

@<Inner workings of the input@>=
Lexeme next_with_care();
Lexeme next_from_line();
Lexeme next_outside_scan();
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

@ These print the warnings of \.{\\tracingnesting} and the context of an error, and reclaim memory.

@<Inner workings of the input@>=
bool note_early_end(std::size_t LineSource::*depth_of, std::size_t closing);
void warn_of_unfinished(const LineSource& source);
void finish_warning();
void show_level(const InputLevel& level, const LineSource* source, std::int32_t line);
void label_level(const InputLevel& level, const LineSource* source, std::int32_t line);
void show_two_lines(std::size_t label_width, std::string_view before, std::string_view after);
void reclaim();
void free_retired_lists();

@ Last comes the stack itself. Few levels read lines, and a |LineSource| is large, so those have a
stack of their own.

@<Inner workings of the input@>=
Arena<InputLevel> levels;
std::deque<LineSource> sources;  // one for each level that reads lines
LineSource* lines = nullptr;     // the last of them
std::string spare_line;
std::int32_t files_opened = 0;
const Token* scratch_mark = scratch.begin();  // reclaim when these three are passed
const Argument* argument_mark = arguments.begin();
std::size_t garbage_mark = 0;
std::vector<std::uint8_t> is_read;  // for each stretch of the store, during a sweep

@ The bottom level is always the terminal.

@c
#include "syntax/input.hpp"
#include "data/primitives.hpp"

namespace weftex {
Input::Input(InputUses uses)
    : InputUses(uses), meanings(names.table()), collected(settings.limits.main_memory),
      scratch(settings.limits.main_memory), arguments(settings.limits.arguments),
      levels(settings.limits.input_levels) {
  begin_lines(LineOrigin::terminal);
}

void Input::begin_terminal(std::string first_line, std::size_t start) {
  lines->line = std::move(first_line);
  finish_line(*lines);
  lines->position = start;
}

@ \.{\\noexpand} keeps a token from expanding, but only the next time that it is read. So \.{\\b}
here holds \.{\\a} itself, which expands as usual when \.{\\b} is used: @^expansion, prevented@>
\example
\def\a{A} \edef\b{\a\noexpand\a} \message{\meaning\b, \b}
\gives
macro:->A\a , AA
\endexample
The token's meaning cannot be changed for so short a time. It is put back behind a marker instead,
and whoever reads the marker gets the token with the meaning of \.{\\relax}. A character needs no
marker, since it would not expand anyway.

@c
void Input::back_up_not_expanded(Token token) {
  back_up(token);
  if (!token.is_control()) return;
  InputLevel& level = top();
  level.own = {frozen::dont_expand, token};
  ++level.end;
}

@ Tokens that have no lasting home are read from a copy in the scratch area.

@c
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

@ Lists such as \.{\\everypar} and \.{\\output} are announced when \.{\\tracingmacros} is 2 or more.
One that is empty is not started at all, so neither a trace nor an error's context shows it.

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

@ \.{\\aftergroup} saves a token to be read when the group has ended. Several come back in the order
in which they were given: @^groups, end of@>
\example
\def\a{\message{a}} \def\b{\message{b}}
{\aftergroup\a \aftergroup\b \message{inside}}
\gives
inside a b
\endexample
They take a level each in \TeX, and share one in \eTeX; an error's context shows the difference.

@c
Group Input::leave_group() {
  const TokenSpan last_first = saves.restore();
  if (last_first.size() > 1 && equivalents.is_extended()) {
    drop_finished();
    Token* const copy = scratch.extend(last_first.size());
    std::reverse_copy(last_first.begin(), last_first.end(), copy);
    for (const Token token : last_first) braces.add(-brace_balance(token));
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

@ Suppose that a file is opened inside two groups, and closes the inner one. That is worth one
warning, but not a second when the file ends at another depth than it began. So from now on the file
counts as having begun inside one group, and so does any file that began inside the same two.
Conditionals are treated alike. The result says whether \.{\\tracingnesting} wants the warning.
@^nesting, warnings about@>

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
named from the innermost outwards. A \.{\\scantokens} counts as a file:
\example{alone}
\tracingnesting=1 \scantokens{\begingroup\iftrue}\fi\endgroup
\gives
Warning: end of file when semi simple group (level 1) entered at line 1 is incomplete
Warning: end of file when \iftrue entered on line 1 is incomplete
\endexample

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

@ With \.{\\tracingnesting=2}, each of these warnings also shows where the input has got to.

@c
void Input::finish_warning() {
  out << new_line;
  if (equivalents[Integer::tracing_nesting] > 1) show_context();
  errors.history = std::max(errors.history, History::warned);
}
}
