@* Commands and meanings.
This module lists what a token can mean. A |Meaning| is a |Command| and an operand that tells
apart the primitives that share it: \.{\\hfil} is the command |horizontal_skip| with the operand
|SkipKind::fil|. Two tokens are alike to \.{\\ifx} when both parts agree.

@(commands.hpp@>=
#pragma once
#include "data/parameters.hpp"
#include "data/tokens.hpp"

namespace weftex {
enum class Command : std::uint8_t {
  @<Commands that characters give@>
  @<Commands that build lists@>
  @<Commands that have a value, or assign one@>
  @<Commands that expand@>
};
@<Ranges of commands@>
@<Operands of commands that build lists@>
@<Operands of commands that assign@>
@<Operands of enquiries@>
@<Operands of commands that expand@>
@<Operands at the pdftex level@>
@<A meaning and its alerts@>
}

@ The command of a character token is its category (\module{tokens}), and the operand its code: with
the usual categories \.{\$} is a |math_shift|, \.{\&} an |alignment_tab| and \.{\#} a |parameter|.
No token has category 0, 5 or~9, so |relax|, |end_row| and |end_cell| fill those gaps.

@<Commands that characters give@>=
relax, left_brace, right_brace, math_shift, alignment_tab, end_row, parameter, superscript,
subscript, end_cell, space, letter, other,

@ These commands have no value and assign nothing. Most add to the list that is being built, in a
way that depends on its mode; the main loop of part~46 sends each to its module.

@<Commands that build lists@>=
end_paragraph, stop, delimiter, char_number, math_char_number, mark, show, make_box,
horizontal_move, vertical_move, unpack_horizontal, unpack_vertical, remove_item,
horizontal_skip, vertical_skip, math_skip, kern, math_kern, leaders, ship_out, halign, valign,
direction, no_align, vrule, hrule, insert, vadjust, ignore_spaces, as_primitive,
after_assignment, after_group, penalty, start_paragraph, italic_correction, accent, math_accent,
discretionary, equation_number, fence, math_atom, limit_switch, fraction, math_style,
math_choice, non_script, vcenter, change_case, message, extension, input_stream, begin_group,
end_group, omit, control_space, no_boundary, radical, end_csname, pdf_command, expand_font,

@ The commands from |given_char| to |any_register| may follow \.{\\the}; those from
|toks_register| on are assignments, and may follow \.{\\global}. The operand of a variable is its
{\it slot}, its place in the table of part~17, so \.{\\tolerance} and a name made by \.{\\countdef}
work alike.

@<Commands that have a value, or assign one@>=
given_char, given_math_char, enquiry, pdf_result,
toks_register, toks_variable, integer_variable, dimension_variable, glue_variable,
mu_glue_variable, font_dimension, font_integer, font_code, list_state, prev_graf, page_dimension,
page_integer, box_dimension, shape, code_table, family, select_font, define_font, any_register,
arithmetic, prefix, let, shorthand, read, define, set_box, hyphenation_data, interaction,
par_token_name, derive_font,

@ A macro may be \.{\\long}, so that its arguments can hold the end of a paragraph; \.{\\protected},
so that it is not expanded when a text is stored or written; or \.{\\outer}, so that it is an error
to meet it within an argument, a definition or skipped text. There is a command for each of the
eight combinations, and the operand is the macro's token list. The last two commands belong to
markers that the reader of tokens never lets out.

@<Commands that expand@>=
undefined, expand_after, no_expand, primitive, input, if_test, fi_or_else, csname, convert,
pdf_convert, the, mark_text, macro, last_macro = macro + 7, end_template, dont_expand, argument

@ The order of the commands was chosen so that each question about them is one or two comparisons. A
macro's prefixes are the three bits of its distance from |Command::macro|.

@<Ranges of commands@>=
constexpr bool is_expandable(Command command) { return command >= Command::undefined; }
constexpr bool is_macro(Command command) {
  return command >= Command::macro && command <= Command::last_macro;
}
constexpr bool has_value(Command command) {
  return command >= Command::given_char && command <= Command::any_register;
}
constexpr bool is_assignment(Command command) {
  return command >= Command::toks_register && !is_expandable(command);
}

enum Prefix : std::uint8_t {
  long_prefix = 1, protected_prefix = 2, outer_prefix = 4, global_prefix = 8
};

constexpr Command macro_command(unsigned prefixes) {
  return static_cast<Command>(static_cast<unsigned>(Command::macro) + (prefixes & 7));
}
constexpr bool macro_has(Command command, Prefix prefix) {
  return ((static_cast<unsigned>(command) - static_cast<unsigned>(Command::macro)) & prefix) != 0;
}

@ Operands that share a command with characters lie above 255. A macro that comes after
\.{\\noexpand} acts as \.{\\relax}, but with an operand of its own, so that \.{\\ifx} can tell the
two apart. Commands whose operand is a |NodeKind|, |GlueRole|, |Bracket|, |MathStyle| or
|LimitPlacement| need no enumeration here.

@<Operands of commands that build lists@>=
enum class RelaxKind : std::uint16_t { plain = 256, not_expanded };
enum class CellEnd : std::uint16_t { span = 256, cr, crcr };
enum class StopKind : std::uint8_t { end, dump, pause };  // no primitive has the last
enum class Numbered : std::uint8_t { no, yes };  // mark or marks
enum class ShowKind : std::uint8_t { meaning, box, the, lists, groups, tokens, ifs };
enum class BoxSource : std::uint8_t {
  box, copy, last_box, vsplit, vtop, vbox, hbox, page_discards, split_discards
};
enum class MoveSign : std::uint8_t { forward, backward };  // forward is down or right
enum class SkipKind : std::uint8_t { fil, fill, stretch_or_shrink, fil_negative, given };
enum class ParagraphStart : std::uint8_t { no_indent, indent, quit_vertical };
enum class DiscretionaryKind : std::uint8_t { general, hyphen };
enum class NumberSide : std::uint8_t { right, left };
enum class Fence : std::uint8_t { left, middle, right };
enum class FractionKind : std::uint8_t {
  above, over, atop, above_delimited, over_delimited, atop_delimited
};
enum class MessageKind : std::uint8_t { plain, error };
enum class Extension : std::uint8_t {
  open, write, close, special, immediate, set_language, save_position, reset_timer, set_seed
};
enum class StreamAction : std::uint8_t { close, open };

@ An assignment's operand says which of several related things it sets, or how. Of the four
definitions, \.{\\gdef} and \.{\\xdef} are global, and \.{\\edef} and \.{\\xdef} expand the body
before they store it. A |Shorthand| gives a name to a register or a character, as \.{\\countdef}
does.

@<Operands of commands that assign@>=
enum class FontInteger : std::uint8_t { hyphen_char, skew_char };
enum class ListQuantity : std::uint8_t { prev_depth, space_factor };
enum class PageDimension : std::uint8_t {
  goal, total, stretch, fil_stretch, fill_stretch, filll_stretch, shrink, depth
};
enum class PageInteger : std::uint8_t { dead_cycles, insert_penalties, interaction_mode };
enum class BoxDimension : std::uint8_t { width, height, depth };
enum class Arithmetic : std::uint8_t { advance, multiply, divide };
enum class LetKind : std::uint8_t { let, future_let };
enum class Shorthand : std::uint8_t { count, dimen, skip, muskip, toks, character, math_character };
enum class ReadKind : std::uint8_t { tokens, line };
enum class Definition : std::uint8_t { def, gdef, edef, xdef };
enum class HyphenationData : std::uint8_t { exceptions, patterns };

@ An enquiry has a value but cannot be assigned to.

@<Operands of enquiries@>=
enum class Enquiry : std::uint8_t {
  last_penalty, last_kern, last_skip, last_node_type, input_line, badness, etex_version,
  group_level, group_type, if_level, if_type, if_branch, stretch_order, shrink_order,
  char_width, char_height, char_depth, char_italic, shape_length, shape_indent, shape_dimension,
  stretch, shrink, mu_to_glue, glue_to_mu, integer_expression, dimension_expression,
  glue_expression, mu_expression, last_x, last_y, elapsed_time, shell_escape, random_seed
};

@ The tests are in the order in which \.{\\currentiftype} numbers them, from~1. The order of
|BranchEnd| says which may come where: in a branch that \.{\\else} may end, so may \.{\\fi}.

@<Operands of commands that expand@>=
enum class ExpandAfter : std::uint8_t { expand_after, unless };
enum class InputAction : std::uint8_t { file, end_input, scan_tokens };
enum class Test : std::uint8_t {
  character, category, number, dimension, odd, vertical_mode, horizontal_mode, math_mode,
  inner_mode, void_box, hbox, vbox, same_meaning, end_of_file, always, never, cases, defined,
  csname, font_char, in_csname, primitive, absolute_number, absolute_dimension
};
enum class BranchEnd : std::uint8_t { none, still_testing, fi, else_branch, or_branch };
enum class Conversion : std::uint8_t {
  number, roman, string, meaning, font_name, job_name, etex_revision, expanded, escape_hex,
  unescape_hex, escape_name, escape_string, creation_date, file_date, file_size, file_dump, md5,
  compare_strings, uniform_deviate, normal_deviate
};
enum class TheKind : std::uint8_t { the, unexpanded, detokenize };
enum class MarkKind : std::uint8_t { top, first, bottom, split_first, split_bottom };
inline constexpr std::uint32_t numbered_mark = 8;  // added to a kind of mark, as for topmarks

@ The pdftex level has commands of its own, so that the others need not know of it. A |PdfResult| is
a number that an earlier command has left behind.

@<Operands at the pdftex level@>=
enum class PdfCommand : std::uint8_t {
  literal, colour_stack, set_matrix, save, restore, object, refer_to_object, form, refer_to_form,
  picture, refer_to_picture, annotation, start_link, end_link, running_links_on, running_links_off,
  outline, destination, thread, start_thread, end_thread, info, catalog, names, trailer,
  trailer_id, snap_reference, snap, snap_early, font_attributes, include_characters, map_file,
  map_line, glyph_to_unicode, no_built_in_unicode, real_spaces_on, real_spaces_off, fake_space,
  space_font
};
enum class PdfResult : std::uint8_t {
  version, object, form, picture, picture_pages, picture_colour_depth, annotation, link,
  return_value
};
enum class PdfConversion : std::uint8_t {
  revision, banner, font_name, font_object, font_size, page_object, form_name, picture_box,
  new_colour_stack, insertion_height, match, last_match, left_margin_kern, right_margin_kern
};
enum class FontCode : std::uint8_t {
  left_protrusion, right_protrusion, expansion, space, space_stretch, space_shrink, kern_before,
  kern_after, tag, no_ligatures
};
enum class FontDerivation : std::uint8_t { letterspace, copy };

@ Several inner loops pass over long runs of tokens, and each must stop for a few kinds only.
The |alerts| of a meaning sort tokens into those kinds in advance, so that such a loop costs one
test for each token. The alert |ends_cell| is for \.{\&} and \.{\\cr}, and |marker| for the token
that \.{\\noexpand} leaves in front of its victim.

Only a real brace has a brace's alert; \.{\\bgroup} has none. Read as a signed number, the top two
bits are $+1$ for a left brace and $-1$ for a right one, so braces are counted without a test.

@<A meaning and its alerts@>=
namespace alert {
inline constexpr std::uint8_t parameter = 1, conditional = 2, argument = 4, outer = 8;
inline constexpr std::uint8_t ends_cell = 16, marker = 32, brace = 64, closing = 128;
inline constexpr std::uint8_t opens = brace, closes = brace | closing;
inline constexpr std::uint8_t trouble = argument | outer | ends_cell | marker;  // stops any loop
}
constexpr int brace_balance(std::uint8_t alerts) { return static_cast<std::int8_t>(alerts) >> 6; }

constexpr std::uint8_t alerts_of(Command command) {
  switch (command) {
  case Command::alignment_tab: case Command::end_row: return alert::ends_cell;
  case Command::parameter: return alert::parameter;
  case Command::if_test: case Command::fi_or_else: return alert::conditional;
  case Command::end_template: return alert::outer;
  case Command::dont_expand: return alert::marker;
  case Command::argument: return alert::argument;
  default: return is_macro(command) && macro_has(command, outer_prefix) ? alert::outer : 0;
  }
}

@ A meaning also records the |level| of the group in which it was given. Its four parts are packed
into one word by hand: as four fields they would be taken apart and put together again at every
call, and nearly every function of the next layer takes or returns a meaning.

@<A meaning and its alerts@>=
class Meaning {
public:
  constexpr Meaning() : Meaning(Command::undefined) {}
  template <class Operand = int> constexpr explicit Meaning(Command what, Operand which = {})
      : bits(static_cast<unsigned>(what) | unsigned{alerts_of(what)} << 8 |
             std::uint64_t{static_cast<std::uint32_t>(which)} << 32) {}
  constexpr Command command() const { return static_cast<Command>(bits); }
  constexpr std::uint8_t alerts() const { return static_cast<std::uint8_t>(bits >> 8); }
  constexpr bool has_any(unsigned these_alerts) const { return (bits & these_alerts << 8) != 0; }
  constexpr std::uint16_t level() const { return static_cast<std::uint16_t>(bits >> 16); }
  constexpr std::uint32_t operand() const { return static_cast<std::uint32_t>(bits >> 32); }
  template <class Operand> constexpr Operand as() const { return static_cast<Operand>(operand()); }
  constexpr TokenList list() const { return {operand()}; }
  @<Deriving and comparing meanings@>
private:
  std::uint64_t bits;
};

inline constexpr Meaning relax_meaning(Command::relax, RelaxKind::plain);

@ The meaning that a brace hands on to a name, as in \.{\\let\\bgroup=\{}, loses the brace's alert.
Two meanings are equal if their commands and operands are.

@<Deriving and comparing meanings@>=
constexpr void add_alerts(std::uint8_t more) { bits |= std::uint64_t{more} << 8; }
constexpr void give_to_name(std::uint16_t at_level) {
  bits = (bits & ~std::uint64_t{0xFFFF0000U | alert::closes << 8}) | std::uint64_t{at_level} << 16;
}
friend constexpr bool operator==(Meaning a, Meaning b) {
  return ((a.bits ^ b.bits) & ~std::uint64_t{0xFFFFFF00U}) == 0;
}
