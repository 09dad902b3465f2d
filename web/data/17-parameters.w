@* Parameters and registers.
This module numbers every variable that a document can assign to within a group, other than
the meanings of control sequences. Each kind of parameter has an enumeration of its own, so
that |equivalents[Dimension::hsize]| is a |Scaled| and |equivalents[Integer::tolerance]| is a
number. All of them, with the code tables and the registers, map into one range of |Slot|s, which is
all that saving and restoring need to know.

@(parameters.hpp@>=
#pragma once
#include <cstdint>

namespace weftex {
@<The integer parameters@>
@<Parameters that measure@>
@<Parameters that are lists@>
@<Tables and registers@>
@<One range of slots@>
}

@ The names by which documents know these are in the table of primitives.

@<The integer parameters@>=
enum class Integer : std::uint8_t {
  pretolerance, tolerance, line_penalty, hyphen_penalty, ex_hyphen_penalty, club_penalty,
  widow_penalty, display_widow_penalty, broken_penalty, bin_op_penalty, rel_penalty,
  pre_display_penalty, post_display_penalty, inter_line_penalty, double_hyphen_demerits,
  final_hyphen_demerits, adj_demerits, mag, delimiter_factor, looseness, time, day, month, year,
  show_box_breadth, show_box_depth, hbadness, vbadness, pausing, tracing_online, tracing_macros,
  tracing_stats, tracing_paragraphs, tracing_pages, tracing_output, tracing_lost_chars,
  tracing_commands, tracing_restores, uc_hyph, output_penalty, max_dead_cycles, hang_after,
  floating_penalty, global_defs, fam, escape_char, default_hyphen_char, default_skew_char,
  end_line_char, new_line_char, language, left_hyphen_min, right_hyphen_min, holding_inserts,
  error_context_lines,
  tracing_assigns, tracing_groups, tracing_ifs, tracing_scan_tokens, tracing_nesting,
  pre_display_direction, last_line_fit, saving_vdiscards, saving_hyph_codes, texxet_state,
  tracing_stack_levels, par_token_context, show_stream, synctex, ignore_primitive_error,
  @<The integers of the pdftex level@>
};

@ These steer the PDF file, its fonts and pictures, and microtypography.

@<The integers of the pdftex level@>=
pdf_output, compress_level, object_compress_level, decimal_digits, major_version, minor_version,
draft_mode, unique_resource_names, omit_date, omit_info, omit_procset, suppress_ptex_info,
ptex_underscore, allow_duplicate_destinations, move_chars, pk_resolution, generate_to_unicode,
omit_charset, allow_duplicate_map_lines, image_resolution, gamma, image_gamma, image_high_colour,
image_apply_gamma, page_box, force_page_box, old_force_page_box, inclusion_error_level,
old_inclusion_error_level, inclusion_copy_fonts, allow_page_groups, adjust_spacing, protrude_chars,
tracing_fonts, adjust_interword_glue, prepend_kern, append_kern

@ A |Dimension| is a rigid length and a |Skip| is glue. The last three skips are the spaces of
formulas. They are measured in {\it math units}, \.{mu}, eighteen to the em of the current symbol
font, and so get smaller in a subscript.

@<Parameters that measure@>=
enum class Dimension : std::uint8_t {
  par_indent, math_surround, line_skip_limit, hsize, vsize, max_depth, split_max_depth,
  box_max_depth, hfuzz, vfuzz, delimiter_shortfall, null_delimiter_space, script_space,
  pre_display_size, display_width, display_indent, overfull_rule, hang_indent, hoffset, voffset,
  emergency_stretch, page_width, page_height,
  horizontal_origin, vertical_origin, link_margin, destination_margin, thread_margin,
  first_line_height, last_line_depth, each_line_height, each_line_depth, ignored, pixel
};

enum class Skip : std::uint8_t {
  line, baseline, par, above_display, below_display, above_display_short, below_display_short,
  left, right, top, split_top, tab, space, extra_space, par_fill, thin_mu, medium_mu, thick_mu,
  none
};

@ Most token parameters are hooks: \.{\\everypar} is read at the start of each paragraph, and
\.{\\output} when a page is full. A |Shape| is a list of numbers: the indents and lengths of lines
for \.{\\parshape}, or one of \eTeX's arrays of penalties.

@<Parameters that are lists@>=
enum class Toks : std::uint8_t {
  output, every_par, every_math, every_display, every_hbox, every_vbox, every_job, every_cr,
  err_help, every_eof,
  pages_attributes, page_attributes, page_resources, pk_mode
};

enum class Shape : std::uint8_t {
  paragraph, inter_line_penalties, club_penalties, widow_penalties, display_widow_penalties
};

@ A code table has an entry for each character: how it is read, what its lower and upper case are,
how it affects the next space, and what it means in a formula. Formulas name no fonts. They name one
of sixteen {\it families}, each a set of three fonts: for ordinary symbols, for scripts, and for
scripts of scripts.

@<Tables and registers@>=
enum class CodeTable : std::uint8_t {
  category, lower_case, upper_case, space_factor, math, delimiter
};
constexpr std::int32_t largest_code(CodeTable table) {
  constexpr std::int32_t limits[]{15, 255, 255, 0x7FFF, 0x8000, 0xFFFFFF};
  return limits[static_cast<int>(table)];
}
enum class MathSize : std::uint8_t { text, script, script_script };
enum class Register : std::uint8_t { count, dimen, skip, muskip, toks, box };

inline constexpr std::uint32_t register_kinds = 6, classic_registers = 256, all_registers = 32768;

@ Each kind of parameter has room to spare, so that a new one moves no other. The registers
come last, with the six kinds interleaved: the table then need only be as long as the highest
register that has been mentioned, and \eTeX's 32,768 cost nothing until they are used.

@<One range of slots@>=
enum class Slot : std::uint32_t {};

namespace slots {
inline constexpr std::uint32_t integers = 0, dimensions = 128, skips = 192, token_lists = 224;
inline constexpr std::uint32_t shapes = 256, current_font = 271, families = 272;
inline constexpr std::uint32_t codes = 320, registers = codes + 6 * 256;
template <class Kind> constexpr Slot at(std::uint32_t first, Kind offset) {
  return Slot{first + static_cast<std::uint32_t>(offset)};
}
}

@ |slot| gives the place of any variable: |slot(Dimension::hsize)|, |slot(CodeTable::category, 'a')|
or |slot(Register::count, 7)|.

@<One range of slots@>=
constexpr std::uint32_t index_of(Slot place) { return static_cast<std::uint32_t>(place); }
constexpr Slot slot(Integer name) { return slots::at(slots::integers, name); }
constexpr Slot slot(Dimension name) { return slots::at(slots::dimensions, name); }
constexpr Slot slot(Skip name) { return slots::at(slots::skips, name); }
constexpr Slot slot(Toks name) { return slots::at(slots::token_lists, name); }
constexpr Slot slot(Shape name) { return slots::at(slots::shapes, name); }
constexpr Slot slot(MathSize size, int family) {
  return slots::at(slots::families + 16 * static_cast<std::uint32_t>(size), family);
}
constexpr Slot slot(CodeTable table, int character) {
  return slots::at(slots::codes + 256 * static_cast<std::uint32_t>(table), character);
}
constexpr Slot slot(Register kind, int number) {
  return slots::at(slots::registers + register_kinds * static_cast<std::uint32_t>(number), kind);
}
inline constexpr Slot current_font_slot{slots::current_font};

@ The way back is needed to print a register's name.

@<One range of slots@>=
constexpr bool is_register(Slot place) { return index_of(place) >= slots::registers; }
constexpr Register register_kind(Slot place) {
  return static_cast<Register>((index_of(place) - slots::registers) % register_kinds);
}
constexpr std::uint32_t register_number(Slot place) {
  return (index_of(place) - slots::registers) / register_kinds;
}
