@* Carrying out the reflections.
This module turns \.{DVI-IVD} into \.{DVI}. If a reflection runs from $h_0$ to~$h_1$, the place $h$
within it goes to $h'=h_0+h_1-h$, and a character or rule that took up $h$ to $h+w$ takes up $h'-w$
to~$h'$. The file does not tell the widths of its characters, so the caller must find the fonts.

@(reflecting.hpp@>=
#pragma once
#include "output/dvi-reading.hpp"
#include <functional>
#include <optional>

namespace weftex {
using MetricsFinder = std::function<std::optional<std::string>(std::string_view font_name)>;
std::string without_reflections(std::string_view file, const MetricsFinder& find_metrics);
}

@ Pages grow or shrink, so the pointers of the file are all written afresh. Apart from those, a page
that has no reflection is copied as it stands, and needs no font.

@c
#include "output/reflecting.hpp"
#include "data/tfm.hpp"
#include "output/dvi-format.hpp"
#include <algorithm>
#include <map>
#include <span>

namespace weftex {
namespace {
using Kind = DviCommand::Kind;
using Page = std::span<const DviCommand>;

std::string number(std::int64_t value, int size) {
  std::string bytes;
  while (size-- > 0) bytes += static_cast<char>(value >> 8 * size);
  return bytes;
}

@<The widths of characters@>
@<Measuring a page@>
@<A mirror@>
@<Writing a page anew@>
}

std::string without_reflections(std::string_view file, const MetricsFinder& find_metrics) {
  const std::vector<DviCommand> commands = read_dvi(file);
  Widths widths(commands, find_metrics);
  std::string out;
  std::int64_t last_landmark = -1;  // where the latest page, or the postamble, starts
  for (auto command = commands.begin(); command != commands.end(); ++command) {
    const auto start = static_cast<std::int64_t>(out.size());
    if (start > dvi::longest_file)
      throw Damage{command->offset, "the result would be longer than a DVI file can be"};
    out += command->bytes;
    if (command->kind == Kind::begin_page || command->kind >= Kind::postamble) {
      const int pointer = command->kind == Kind::begin_page ? 41 : 1;
      out.replace(static_cast<std::size_t>(start + pointer), 4, number(last_landmark, 4));
      last_landmark = start;
    }
    if (command->kind == Kind::begin_page) @<If the page has a reflection, write it anew@>
  }
  return out.append((4 - out.size() % 4) % 4, static_cast<char>(dvi::padding));
}
}

@ @<If the page has a reflection, write it anew@>= {
  const auto is = [](Kind kind) { return [kind](const auto& each) { return each.kind == kind; }; };
  const auto end = std::find_if(command, commands.end(), is(Kind::end_page));
  if (std::any_of(command, end, is(Kind::begin_reflection))) {
    const Page page(&*command + 1, static_cast<std::size_t>(end - command));
    PageWriter(out).write(page, measure(page, widths));
    command = end;
  }
}

@ A font is read when one of its characters is first measured. The engine's own reader scales it, so
the widths are the very ones that \TeX\ added up. With another font's widths the text would be
scattered, so a checksum that differs is a fault.

@<The widths of characters@>=
class Widths {
public:
  Widths(Page file, const MetricsFinder& finder) : find_metrics(finder) {
    for (const DviCommand& command : file)
      if (command.kind == Kind::define_font) definitions.try_emplace(command.operand, &command);
  }
  std::int64_t of(const DviCommand& character, std::int64_t font_number) {
    if (!fonts.contains(font_number)) fonts.emplace(font_number, load(*definitions[font_number]));
    const Font& font = fonts[font_number];
    if (character.operand > 255 || !font.has(static_cast<int>(character.operand)))
      throw Damage{character.offset, "the font has no character " +
                                         std::to_string(character.operand)};
    return font.glyphs[static_cast<std::size_t>(character.operand)].width.sp;
  }

private:
  @<Loading a font@>
  const MetricsFinder& find_metrics;
  std::map<std::int64_t, const DviCommand*> definitions;
  std::map<std::int64_t, Font> fonts;
};

@ @<Loading a font@>=
Font load(const DviCommand& command) const {
  const FontDefinition wanted = definition_in(command);
  const auto fault = [&](const char* problem) {
    std::string name(wanted.name);
    std::replace_if(name.begin(), name.end(), [](std::uint8_t byte) { return byte < ' '; }, '?');
    return Damage{command.offset, "the font " + name + ' ' + problem};
  };
  const std::optional<std::string> bytes = find_metrics(wanted.name);
  if (!bytes) throw fault("has no TFM file that can be found");
  const std::optional<FontMetrics> metrics = parse_tfm(*bytes, {.at = {wanted.size}});
  if (!metrics) throw fault("has a bad TFM file");
  const std::uint32_t checksum = metrics->font.checksum;
  if (checksum != wanted.checksum && checksum != 0 && wanted.checksum != 0)
    throw fault("has a TFM file with another checksum");
  return metrics->font;
}

@ We cannot place anything in a reflection until we know where the reflection ends. So a first pass
finds the stretch that each command takes up as the file stands; that of a |begin_reflection| goes
from $h_0$ to~$h_1$.

@<Measuring a page@>=
struct Stretch {
  std::int64_t from, to;
};

std::int64_t within_reach(std::int64_t h, const DviCommand& command) {
  if (magnitude(h) > largest_integer) throw Damage{command.offset, "this lies too far to the side"};
  return h;
}

std::vector<Stretch> measure(Page page, Widths& widths) {
  std::vector<Stretch> stretches;
  std::vector<std::size_t> open;  // pushes and reflections
  std::int64_t h = 0, font = 0;
  for (const DviCommand& command : page) {
    Stretch stretch{h, h};
    @<Follow the effect of |command| on |h|, and widen |stretch| to suit@>
    stretches.push_back(stretch);
    within_reach(h, command);
  }
  return stretches;
}

@ @<Follow the effect of |command|...@>=
switch (command.kind) {
case Kind::set_character: h = stretch.to += widths.of(command, font); break;
case Kind::put_character: stretch.to += widths.of(command, font); break;
case Kind::set_rule: case Kind::right: h = stretch.to += command.operand; break;
case Kind::put_rule: stretch.to += command.operand; break;
case Kind::select_font: font = command.operand; break;
case Kind::push: case Kind::begin_reflection: open.push_back(stretches.size()); break;
case Kind::pop: case Kind::end_reflection:
  if (command.kind == Kind::pop) h = stretches[open.back()].from;
  else stretches[open.back()].to = h;
  open.pop_back();
  break;
default: break;
}

@ However many reflections are open, together they take $h$ to $c+h$ or to $c-h$. The innermost acts
first.

@<A mirror@>=
struct Mirror {
  std::int64_t constant = 0, sign = 1;
  Mirror with(Stretch inner) const { return {constant + sign * (inner.from + inner.to), -sign}; }
  std::int64_t left_edge(Stretch mark) const {
    return constant + sign * (sign > 0 ? mark.from : mark.to);
  }
};

@ The second pass keeps every command in its order, but for the horizontal moves, which are dropped
and made again where a mark needs one. So vertical places, fonts and the order of specials are as
they were. There is one exception. Drivers round best, and programs that extract text read best,
when characters follow each other from left to right; so marks with nothing but such moves between
them are gathered into a |run|, which in a mirror is written backwards.

@<Writing a page anew@>=
class PageWriter {
public:
  explicit PageWriter(std::string& file) : out(file) {}
  void write(Page page, const std::vector<Stretch>& stretches) {
    for (std::size_t index = 0; index < page.size(); ++index) {
      if (page[index].kind < Kind::right) run.emplace_back(&page[index], stretches[index]);
      else if (page[index].kind != Kind::right) write_after_run(page[index], stretches[index]);
    }
  }

private:
  @<Writing a mark@>
  @<Writing what ends a run@>
  std::string& out;
  std::vector<std::pair<const DviCommand*, Stretch>> run;
  std::vector<Mirror> mirrors{Mirror{}};
  std::vector<std::int64_t> pushed;
  std::int64_t h = 0;  // where the reader of our file stands
};

@ From one side of the greatest page to the other is too far for a single move.

@<Writing a mark@>=
void write_mark(const DviCommand& mark, Stretch stretch) {
  const std::int64_t left = within_reach(mirrors.back().left_edge(stretch), mark);
  while (h != left) {
    const auto step = std::clamp<std::int64_t>(left - h, -largest_integer, largest_integer);
    int size = 1;
    while (magnitude(step) >> (8 * size - 1) != 0) ++size;
    out += static_cast<char>(dvi::right + size - 1) + number(step, size);
    h += step;
  }
  out += mark.bytes;
  if (mark.kind == Kind::set_character || mark.kind == Kind::set_rule)
    h = within_reach(h + stretch.to - stretch.from, mark);
}

@ A special is a mark of no width.

@<Writing what ends a run@>=
void write_after_run(const DviCommand& command, Stretch stretch) {
  if (mirrors.back().sign < 0) std::reverse(run.begin(), run.end());
  for (const auto& [mark, place] : run) write_mark(*mark, place);
  run.clear();
  switch (command.kind) {
  case Kind::begin_reflection: return mirrors.push_back(mirrors.back().with(stretch));
  case Kind::end_reflection: return mirrors.pop_back();
  case Kind::special: return write_mark(command, stretch);
  case Kind::push: pushed.push_back(h); break;
  case Kind::pop:
    h = pushed.back();
    pushed.pop_back();
    break;
  default: break;
  }
  out += command.bytes;
}
