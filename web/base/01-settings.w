@* Levels, settings and limits.
This module holds the few facts about a job that are fixed before it reads its first
token. The engine never asks where they came from: the command line, the environment
and \.{texmf.cnf} have all been folded into one |Settings| by the time it starts.

@(settings.hpp@>=
#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace weftex {
class State;  // as a checkpoint holds it; see part 50a
@<The four languages@>
@<A bound on growth@>
@<The table of limits@>
@<What the user can set@>
}

@ One program speaks four languages, each containing the one before: Knuth's \TeX,
the \eTeX\ of the NTS team, \eTeX\ with the additions that \LaTeX\ has come to rely
on, and the whole of pdf\TeX.
A {\it format\/} is the state of an engine that has read some macros, saved so that later jobs
can start from it. It remembers its level, and nothing of a higher level shows at a lower one.
@^levels of the language@> @^formats@>

@<The four languages@>=
enum class Level : std::uint8_t { compatibility, extended, ltx, pdftex };

inline constexpr std::string_view program_version = "1.0";
inline constexpr std::string_view tex_version = "3.141592653";
inline constexpr int etex_version = 2;
inline constexpr std::string_view etex_revision = ".6";
inline constexpr int pdftex_version = 140;
inline constexpr std::string_view pdftex_revision = "24";

@ Every table grows as it is used, so a limit is not a size: it is the point at which we
conclude that a job has run away. The code that meets one throws it, and the top level
turns the exception into \TeX's ``capacity exceeded'' and an orderly end.
@^limits@> @^capacity exceeded@>

The message must not promise that a setting will help when it cannot. So a limit also says who
imposed it: the user's setting, the width of some field of ours, or a system that would not give
as much as was asked for.

@<A bound on growth@>=
struct Limit {
  enum class Cause : std::uint8_t { setting, design, system };
  std::string_view resource;  // what the error message calls it
  std::string_view setting;   // the name by which the user raises it
  std::size_t value;
  Cause cause = Cause::setting;

  constexpr Limit at_most(std::size_t most, Cause why = Cause::design) const {
    return value < most ? *this : Limit{resource, setting, most, why};
  }
};

struct CapacityExceeded {
  Limit limit;
};

@ Each limit has the name that \TeX's message uses, and the name of the setting that raises it. Main
memory is counted in \TeX's eight-byte words, so that the number means what its users are used to.
Nodes may take that many words, and each store of tokens that many tokens.

A table reserves addresses for its whole limit when the job starts, though it uses memory only as it
grows (\module{arenas}). Together these limits reserve about 3.6 gigabytes, so that a job can still
start on a system that allows it only four. With 32-bit addresses even that is too much, and the
largest limits are cut to a quarter.

@<The table of limits@>=
constexpr std::size_t ample(std::size_t count) { return sizeof(void*) > 4 ? count : count / 4; }

struct Limits {
  Limit main_memory{"main memory size", "main_memory", ample(100000000)};
  Limit names{"hash size", "hash_size", ample(8000000)};
  Limit name_bytes{"pool size", "pool_size", ample(64000000)};
  Limit font_memory{"font memory", "font_mem_size", ample(40000000)};
  Limit fonts{"number of fonts", "font_max", 40000};
  Limit patterns{"pattern memory", "trie_size", 11000000};
  Limit exceptions{"exception dictionary", "hyph_size", 1000000};
  Limit input_levels{"input stack size", "stack_size", 1000000};
  Limit arguments{"parameter stack size", "param_size", 2000000};
  Limit open_files{"text input levels", "max_in_open", 500};
  Limit line_length{"buffer size", "buf_size", 200000000};
  Limit saves{"save size", "save_size", ample(4000000)};
  Limit groups{"grouping levels", "max_group_depth", 65000};
  Limit nest{"semantic nest size", "nest_size", 100000};
  Limit conditionals{"conditional levels", "max_if_depth", ample(4000000)};
  Limit pdf_objects{"indirect objects table size", "obj_tab_size", 8388607};
  Limit native_stack{"recursion stack size", "recursion_size", 128000000};
  @<Going through the limits@>
};

@ A limit that is added above and forgotten here stops the compiler.

@<Going through the limits@>=
auto all() {
  const std::array list{&main_memory, &names, &name_bytes, &font_memory, &fonts, &patterns,
                        &exceptions, &input_levels, &arguments, &open_files, &line_length, &saves,
                        &groups, &nest, &conditionals, &pdf_objects, &native_stack};
  static_assert(std::tuple_size_v<decltype(list)> * sizeof(Limit) == sizeof(Limits));
  return list;
}

@ The interaction mode says what happens at an error. In |error_stop| the engine waits for the user;
in |scroll| it goes on, but may still ask for a file's name; in |nonstop| it never asks; and in
|batch| it does not even write to the terminal. They are numbered as \.{\\interactionmode} numbers
them. @^interaction modes@>

@<What the user can set@>=
enum class Interaction : std::uint8_t { batch, nonstop, scroll, error_stop };

@ A {\it short cut\/} is a quicker way to the same result, which a reader of this book can skip.
Some are taken only once a macro or a word has proved common. So that each can be tested against the
plain way, a job can be told to take none, or to take every one at the first chance. @^short cuts@>

@<What the user can set@>=
enum class ShortCuts : std::uint8_t { never, usual, always };

@ Lines on the terminal and in the log are broken at |max_print_line| characters. The two widths
before it are for the lines that show where an error is (\module{context}). |dvi_buffer_size|
affects the very bytes of the output (\module{dvi-writer}). The defaults are those of \TeX~Live.

@<What the user can set@>=
struct Settings {
  Limits limits;
  int error_line = 79;
  int half_error_line = 50;
  int max_print_line = 79;
  int dvi_buffer_size = 16384;
  bool log_openout = true;
  bool file_line_error = false;
  bool halt_on_error = false;
  bool parse_first_line = false;
  bool profile = false;
  bool is_draft = false;
  ShortCuts short_cuts = ShortCuts::usual;
  std::optional<bool> pdf_output;  // what the command line makes of pdfoutput
  unsigned seconds_allowed = 0;  // for the message only: the host keeps the time
  std::optional<Interaction> interaction;
  std::optional<std::string> job_name;
  std::optional<std::string> output_comment;
  std::optional<int> synctex;
};

@ A place in the user's files is a line number and the serial number of the file: 1 for
the first that the job opened, and so on. One such object always describes the line being
read. Groups, lists and nodes copy from it, which is how layers that know nothing of
input come to say ``entered at line~12''.

@<What the user can set@>=
struct SourcePosition {
  std::int32_t file = 0;
  std::int32_t line = 0;
};
