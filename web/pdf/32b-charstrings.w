@* What a glyph needs.
A charstring is a program for a small stack machine: numbers, and commands that use them to draw
lines and curves. Two commands reach outside it. \.{callsubr} runs a subroutine, and \.{seac} builds
a glyph such as \.{eacute} from two others. So a subset of a font must keep more than the glyphs
that the pages show. This module finds out what, by running each of them without drawing anything.

@(charstrings.hpp@>=
#pragma once
#include "pdf/font-descriptors.hpp"
#include "pdf/type1-fonts.hpp"

namespace weftex {
enum class Need : std::uint8_t { none, needed, lacks_return };
std::vector<Need> trace_glyphs(const Type1Font& font, const GlyphSet& glyphs, const Warner& warn);
inline constexpr char return_command = 11;
}

@ The answer has an element for each of the font's charstrings. Every font must keep \.{.notdef},
which is drawn for a code that has no glyph.

@c
#include "pdf/charstrings.hpp"
#include <algorithm>
#include <utility>

namespace weftex {
namespace {
@<The state of the tracer@>
@<Finding charstrings@>
@<Running a charstring@>
}

std::vector<Need> trace_glyphs(const Type1Font& font, const GlyphSet& glyphs, const Warner& warn) {
  Tracer tracer(font, warn);
  tracer.trace_glyph(no_glyph, 0);
  for (const std::string& name : glyphs) tracer.trace_glyph(name, 0);
  return std::move(tracer.needs);
}
}

@ A damaged font could call subroutines for ever, so their depth is limited, and so is the number of
bytes that are run. Adobe allows a depth of ten and 24 numbers on the stack; some fonts take more.

@<The state of the tracer@>=
struct Tracer {
  Tracer(const Type1Font& traced, const Warner& warner);
  void trace_glyph(std::string_view name, int depth);
  void call(std::int32_t number, int depth);
  bool run(const Charstring& charstring, int depth);
  void obey_escape(int command, int depth);
  [[noreturn]] void fail(const std::string& reason) const {
    throw FontFault{"CharString (/" + std::string(glyph_in_hand) + "): " + reason};
  }
  void push(std::int32_t number) {
    if (stack.size() == 256) fail("too many numbers on the stack");
    stack.push_back(number);
  }
  std::int32_t pop() {
    if (stack.empty()) fail("a command lacks its operands");
    const std::int32_t top = stack.back();
    stack.pop_back();
    return top;
  }

  const Type1Font& font;
  const Warner& warn;
  std::vector<Need> needs;
  std::vector<std::pair<std::string_view, std::size_t>> by_name;
  std::vector<std::pair<std::int32_t, std::size_t>> by_number;
  std::vector<std::int32_t> stack, results;
  std::string_view glyph_in_hand;
  std::optional<GlyphNames> standard;
  std::int64_t bytes_allowed = 50000000;
};

@ The first four subroutines belong to the machinery of hints, and are always kept. A few fonts have
two sets of subroutines, for coarse and for fine printers; they keep both sets whole.

@<Finding charstrings@>=
Tracer::Tracer(const Type1Font& traced, const Warner& warner)
    : font(traced), warn(warner), needs(font.charstrings.size()) {
  for (std::size_t index = 0; index < needs.size(); ++index)
    if (const Charstring& each = font.charstrings[index]; each.is_glyph())
      by_name.emplace_back(font.name_of(each), index);
    else by_number.emplace_back(each.number, index);
  if (by_name.empty()) throw FontFault{"it has no glyphs"};
  std::sort(by_name.begin(), by_name.end());
  if (!std::is_sorted(by_number.begin(), by_number.end()))
    std::sort(by_number.begin(), by_number.end());
  const auto are_twins = [](const auto& a, const auto& b) { return a.first == b.first; };
  const bool has_two_sets =
      std::adjacent_find(by_number.begin(), by_number.end(), are_twins) != by_number.end();
  for (const auto& [number, index] : by_number)
    if (number < 4 || has_two_sets) needs[index] = Need::needed;
}

template <class Key>
std::optional<std::size_t> look_up(const std::vector<std::pair<Key, std::size_t>>& table, Key key) {
  const auto found = std::lower_bound(table.begin(), table.end(), std::pair(key, std::size_t{0}));
  if (found == table.end() || found->first != key) return std::nullopt;
  return found->second;
}

@ A glyph is run once. A subroutine is run at every call, since what it does can depend on the
stack. One that runs off its end is given the \.{return} that it lacks.

@<Finding charstrings@>=
void Tracer::trace_glyph(std::string_view name, int depth) {
  const std::optional<std::size_t> index = look_up(by_name, name);
  if (!index) return warn("glyph " + in_quotes(name) + " undefined");
  if (std::exchange(needs[*index], Need::needed) != Need::none) return;
  glyph_in_hand = font.name_of(font.charstrings[*index]);
  stack.clear();
  run(font.charstrings[*index], depth);
}

void Tracer::call(std::int32_t number, int depth) {
  const std::optional<std::size_t> index = look_up(by_number, number);
  if (!index) fail("cannot call subr (" + std::to_string(number) + ')');
  const bool has_returned = run(font.charstrings[*index], depth);
  Need& need = needs[*index];
  if (need != Need::none) return;
  need = has_returned ? Need::needed : Need::lacks_return;
  if (!has_returned)
    warn("last command in subr `" + std::to_string(number) + "' is not a RETURN; I will add it now "
         "but please consider fixing the font");
}

@ Bytes from 32 up are numbers, the larger ones with one or four more bytes. A command that draws
uses up the whole stack. The result tells whether the charstring ended with \.{return}.

@<Running a charstring@>=
bool Tracer::run(const Charstring& charstring, int depth) {
  if (depth > 32) fail("subroutines are nested too deeply");
  if ((bytes_allowed -= charstring.length + 16) < 0) fail("it takes too long to draw");
  if (charstring.length < font.padding) fail("it is shorter than its padding");
  const std::string code = glyph_cipher.deciphered(font.code_of(charstring));
  std::size_t at = font.padding;
  const auto next = [&]() -> int {
    if (at == code.size()) fail("it ends in the middle of a command");
    return static_cast<unsigned char>(code[at++]);
  };
  constexpr std::uint32_t drawing_commands = 0xC06063FA;  // 1, 3--9, 13, 14, 21, 22, 30, 31
  while (at < code.size()) {
    const int byte = next();
    if (byte == 255) {
      std::int64_t number = 0;
      for (int count = 0; count < 4; ++count) number = number << 8 | next();
      push(wrapped(number));
    } else if (byte >= 251) push(-(byte - 251) * 256 - next() - 108);
    else if (byte >= 247) push((byte - 247) * 256 + next() + 108);
    else if (byte >= 32) push(byte - 139);
    else if (byte == 10) call(pop(), depth + 1);
    else if (byte == return_command) return true;
    else if (byte == 12) obey_escape(next(), depth + 1);
    else if ((drawing_commands >> byte & 1) != 0) stack.clear();
    else fail("command not valid: " + std::to_string(byte));
  }
  return false;
}

@ The two parts of an accented glyph are given by their codes in the standard encoding, whatever the
font's own may be.

A glyph changes its hints by `$n$ \.{1 3 callothersubr pop callsubr}'. That hands one number, $n$,
to a PostScript procedure, which gives it back to be called as a subroutine. Nothing depends on what
the other such procedures give back, so we treat them all alike.

@<Running a charstring@>=
void Tracer::obey_escape(int command, int depth) {
  enum : std::uint8_t { seac = 6, divide = 12, call_other = 16, pop_result = 17 };
  if (command == seac) {
    const std::int32_t accent = pop(), base = pop();
    if (std::min(accent, base) < 0 || std::max(accent, base) > 255) fail("seac has a bad code");
    if (!standard) standard = standard_encoding();
    for (const std::int32_t code : {base, accent})
      trace_glyph((*standard)[code].empty() ? no_glyph : (*standard)[code], depth);
  } else if (command == divide) {
    const std::int64_t divisor = pop(), dividend = pop();
    push(divisor == 0 ? 0 : wrapped(dividend / divisor));
  } else if (command == call_other) {
    pop();
    results.clear();
    for (std::int32_t count = pop(); count > 0; --count) results.push_back(pop());
  } else if (command == pop_result) {
    push(results.empty() ? 0 : results.back());
    if (!results.empty()) results.pop_back();
  } else if (command <= 2 || command == 7 || command == 33) stack.clear();
  else fail("command not valid: 12 " + std::to_string(command));
}
