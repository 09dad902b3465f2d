@* Groups.
This module describes an open group. A group limits the life of assignments, and most groups are
also the making of something: when the brace of \.{\\setbox3=\\hbox to 5pt\{} is matched, the engine
must remember the register and the width. That is kept in the group's record.
@^groups@>

@(groups.hpp@>=
#pragma once
#include "data/noads.hpp"

namespace weftex {
@<Kinds of group@>
@<What a box is for@>
@<The record of a group@>
}

@ The kinds are numbered as \.{\\currentgrouptype} reports them. Bare braces make a |simple| group,
\.{\\begingroup} a |semi_simple| one, and dollar signs a |math_shift|; each must be closed in its
own way. An |adjusted_hbox| is one that goes straight into a vertical list, so that its insertions
and marks must move out of it.

@<Kinds of group@>=
enum class GroupKind : std::uint8_t {
  bottom, simple, hbox, adjusted_hbox, vbox, vtop, alignment, no_align, output, math,
  discretionary, insertion, vcenter, math_choice, semi_simple, math_shift, math_left
};

constexpr std::string_view name_of(GroupKind kind) {
  constexpr std::array names{"bottom level", "simple", "hbox", "adjusted hbox", "vbox", "vtop",
      "align", "no align", "output", "math", "disc", "insert", "vcenter", "math choice",
      "semi simple", "math shift", "math left"};
  return names[static_cast<std::size_t>(kind)];
}

@ A box is asked to have an exact size (\.{to}) or its natural size and some more (\.{spread}).
Its {\it destiny\/} is what will be done with it, and is known before its contents are, since
\.{\\setbox}, \.{\\raise} or \.{\\shipout} comes first.

@<What a box is for@>=
struct BoxSize {
  enum class Kind : std::uint8_t { exactly, additional };
  Kind kind = Kind::additional;
  Scaled amount{};
};
inline constexpr BoxSize natural_size{};
constexpr BoxSize exactly(Scaled size) { return {BoxSize::Kind::exactly, size}; }

struct BoxDestiny {
  enum class Kind : std::uint8_t { append, local_register, global_register, ship_out, leaders };
  Kind kind = Kind::append;
  GlueRole role = GlueRole::plain;  // of leaders
  std::uint16_t register_number = 0;
  Scaled shift{};
};

@ The |number| is that of an insertion's box, or how many parts of a \.{\\discretionary} or
\.{\\mathchoice} are done, or the |NumberSide| of an equation number. A \.{\\vadjust} is an
insertion for box~255. A subformula will go into its |field|.

@<The record of a group@>=
struct Group {
  static constexpr std::uint8_t adjustment = 255;
  GroupKind kind = GroupKind::bottom;
  std::uint8_t number = 0;
  bool before_line = false;  // for vadjust pre
  BoxSize size{};
  BoxDestiny destiny{};
  MathField* field = nullptr;

  std::int32_t line = 0;
  std::uint32_t first_save = 0;  // these are filled in by the save stack
  bool has_high_registers = false;
};
