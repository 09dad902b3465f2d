@* The primitives.
This module is the one place where a primitive is declared: a row of the table gives its name,
the level at which it appears, and its meaning. Starting a fresh engine, printing a meaning and
describing a format all work from these rows.

@(primitives.hpp@>=
#pragma once
#include "base/settings.hpp"
#include "data/commands.hpp"
#include <span>
#include <string_view>

namespace weftex {
struct Primitive {
  std::string_view name;
  Level level;
  Meaning meaning;
};

std::span<const Primitive> primitives();
const Primitive* find_primitive(Meaning meaning);
const Primitive* find_primitive(std::string_view name, Level level);
Meaning variable_at(Slot place);
}

@ The command of a variable follows from its slot.

@c
#include "data/primitives.hpp"
#include "data/noads.hpp"
#include <algorithm>
#include <array>

namespace weftex {
namespace {
constexpr Level tex = Level::compatibility, etex = Level::extended, ltx = Level::ltx;
constexpr Level pdftex = Level::pdftex;

constexpr Command variable_command(Slot place) {
  constexpr std::array of_register{Command::integer_variable, Command::dimension_variable,
      Command::glue_variable, Command::mu_glue_variable, Command::toks_variable};
  if (is_register(place)) return of_register[static_cast<std::size_t>(register_kind(place))];
  if (index_of(place) < slots::dimensions) return Command::integer_variable;
  if (index_of(place) < slots::skips) return Command::dimension_variable;
  if (place < slot(Skip::thin_mu)) return Command::glue_variable;
  return index_of(place) < slots::token_lists ? Command::mu_glue_variable : Command::toks_variable;
}

template <class Name> constexpr Meaning variable(Name name) {
  return Meaning(variable_command(slot(name)), slot(name));
}
constexpr Meaning numbered(MarkKind kind) {
  return Meaning(Command::mark_text, numbered_mark + static_cast<std::uint32_t>(kind));
}

constexpr auto table = std::to_array<Primitive>({
  @<The rows of the table@>
});
@<Indexes to the table@>
}

@ The integer parameters that steer the breaking of paragraphs and pages come first.

@<The rows of the table@>=
{"pretolerance", tex, variable(Integer::pretolerance)},
{"tolerance", tex, variable(Integer::tolerance)},
{"linepenalty", tex, variable(Integer::line_penalty)},
{"hyphenpenalty", tex, variable(Integer::hyphen_penalty)},
{"exhyphenpenalty", tex, variable(Integer::ex_hyphen_penalty)},
{"clubpenalty", tex, variable(Integer::club_penalty)},
{"widowpenalty", tex, variable(Integer::widow_penalty)},
{"displaywidowpenalty", tex, variable(Integer::display_widow_penalty)},
{"brokenpenalty", tex, variable(Integer::broken_penalty)},
{"binoppenalty", tex, variable(Integer::bin_op_penalty)},
{"relpenalty", tex, variable(Integer::rel_penalty)},
{"predisplaypenalty", tex, variable(Integer::pre_display_penalty)},
{"postdisplaypenalty", tex, variable(Integer::post_display_penalty)},
{"interlinepenalty", tex, variable(Integer::inter_line_penalty)},
{"doublehyphendemerits", tex, variable(Integer::double_hyphen_demerits)},
{"finalhyphendemerits", tex, variable(Integer::final_hyphen_demerits)},
{"adjdemerits", tex, variable(Integer::adj_demerits)},
{"looseness", tex, variable(Integer::looseness)},
{"hangafter", tex, variable(Integer::hang_after)},
{"uchyph", tex, variable(Integer::uc_hyph)},
{"language", tex, variable(Integer::language)},
{"lefthyphenmin", tex, variable(Integer::left_hyphen_min)},
{"righthyphenmin", tex, variable(Integer::right_hyphen_min)},
{"outputpenalty", tex, variable(Integer::output_penalty)},
{"maxdeadcycles", tex, variable(Integer::max_dead_cycles)},
{"floatingpenalty", tex, variable(Integer::floating_penalty)},
{"holdinginserts", tex, variable(Integer::holding_inserts)},

@ The other integers concern reading, reporting and the date.

@<The rows of the table@>=
{"mag", tex, variable(Integer::mag)},
{"delimiterfactor", tex, variable(Integer::delimiter_factor)},
{"time", tex, variable(Integer::time)},
{"day", tex, variable(Integer::day)},
{"month", tex, variable(Integer::month)},
{"year", tex, variable(Integer::year)},
{"showboxbreadth", tex, variable(Integer::show_box_breadth)},
{"showboxdepth", tex, variable(Integer::show_box_depth)},
{"hbadness", tex, variable(Integer::hbadness)},
{"vbadness", tex, variable(Integer::vbadness)},
{"pausing", tex, variable(Integer::pausing)},
{"tracingonline", tex, variable(Integer::tracing_online)},
{"tracingmacros", tex, variable(Integer::tracing_macros)},
{"tracingstats", tex, variable(Integer::tracing_stats)},
{"tracingparagraphs", tex, variable(Integer::tracing_paragraphs)},
{"tracingpages", tex, variable(Integer::tracing_pages)},
{"tracingoutput", tex, variable(Integer::tracing_output)},
{"tracinglostchars", tex, variable(Integer::tracing_lost_chars)},
{"tracingcommands", tex, variable(Integer::tracing_commands)},
{"tracingrestores", tex, variable(Integer::tracing_restores)},
{"globaldefs", tex, variable(Integer::global_defs)},
{"fam", tex, variable(Integer::fam)},
{"escapechar", tex, variable(Integer::escape_char)},
{"defaulthyphenchar", tex, variable(Integer::default_hyphen_char)},
{"defaultskewchar", tex, variable(Integer::default_skew_char)},
{"endlinechar", tex, variable(Integer::end_line_char)},
{"newlinechar", tex, variable(Integer::new_line_char)},
{"errorcontextlines", tex, variable(Integer::error_context_lines)},

@ Dimensions are variables in the same way.

@<The rows of the table@>=
{"parindent", tex, variable(Dimension::par_indent)},
{"mathsurround", tex, variable(Dimension::math_surround)},
{"lineskiplimit", tex, variable(Dimension::line_skip_limit)},
{"hsize", tex, variable(Dimension::hsize)},
{"vsize", tex, variable(Dimension::vsize)},
{"maxdepth", tex, variable(Dimension::max_depth)},
{"splitmaxdepth", tex, variable(Dimension::split_max_depth)},
{"boxmaxdepth", tex, variable(Dimension::box_max_depth)},
{"hfuzz", tex, variable(Dimension::hfuzz)},
{"vfuzz", tex, variable(Dimension::vfuzz)},
{"delimitershortfall", tex, variable(Dimension::delimiter_shortfall)},
{"nulldelimiterspace", tex, variable(Dimension::null_delimiter_space)},
{"scriptspace", tex, variable(Dimension::script_space)},
{"predisplaysize", tex, variable(Dimension::pre_display_size)},
{"displaywidth", tex, variable(Dimension::display_width)},
{"displayindent", tex, variable(Dimension::display_indent)},
{"overfullrule", tex, variable(Dimension::overfull_rule)},
{"hangindent", tex, variable(Dimension::hang_indent)},
{"hoffset", tex, variable(Dimension::hoffset)},
{"voffset", tex, variable(Dimension::voffset)},
{"emergencystretch", tex, variable(Dimension::emergency_stretch)},

@ These variables hold tokens. Most are read at a certain moment, such as the start of each
paragraph.

@<The rows of the table@>=
{"output", tex, variable(Toks::output)},
{"everypar", tex, variable(Toks::every_par)},
{"everymath", tex, variable(Toks::every_math)},
{"everydisplay", tex, variable(Toks::every_display)},
{"everyhbox", tex, variable(Toks::every_hbox)},
{"everyvbox", tex, variable(Toks::every_vbox)},
{"everyjob", tex, variable(Toks::every_job)},
{"everycr", tex, variable(Toks::every_cr)},
{"errhelp", tex, variable(Toks::err_help)},

@ So is glue.

@<The rows of the table@>=
{"lineskip", tex, variable(Skip::line)},
{"baselineskip", tex, variable(Skip::baseline)},
{"parskip", tex, variable(Skip::par)},
{"abovedisplayskip", tex, variable(Skip::above_display)},
{"belowdisplayskip", tex, variable(Skip::below_display)},
{"abovedisplayshortskip", tex, variable(Skip::above_display_short)},
{"belowdisplayshortskip", tex, variable(Skip::below_display_short)},
{"leftskip", tex, variable(Skip::left)},
{"rightskip", tex, variable(Skip::right)},
{"topskip", tex, variable(Skip::top)},
{"splittopskip", tex, variable(Skip::split_top)},
{"tabskip", tex, variable(Skip::tab)},
{"spaceskip", tex, variable(Skip::space)},
{"xspaceskip", tex, variable(Skip::extra_space)},
{"parfillskip", tex, variable(Skip::par_fill)},
{"thinmuskip", tex, variable(Skip::thin_mu)},
{"medmuskip", tex, variable(Skip::medium_mu)},
{"thickmuskip", tex, variable(Skip::thick_mu)},

@ Most of these quantities need a number, a font or a box to say which one is meant.

@<The rows of the table@>=
{"count", tex, Meaning(Command::any_register, Register::count)},
{"dimen", tex, Meaning(Command::any_register, Register::dimen)},
{"skip", tex, Meaning(Command::any_register, Register::skip)},
{"muskip", tex, Meaning(Command::any_register, Register::muskip)},
{"toks", tex, Meaning(Command::toks_register)},
{"fontdimen", tex, Meaning(Command::font_dimension)},
{"prevgraf", tex, Meaning(Command::prev_graf)},
{"font", tex, Meaning(Command::define_font)},
{"hyphenchar", tex, Meaning(Command::font_integer, FontInteger::hyphen_char)},
{"skewchar", tex, Meaning(Command::font_integer, FontInteger::skew_char)},
{"nullfont", tex, Meaning(Command::select_font, FontId::null)},
{"textfont", tex, Meaning(Command::family, MathSize::text)},
{"scriptfont", tex, Meaning(Command::family, MathSize::script)},
{"scriptscriptfont", tex, Meaning(Command::family, MathSize::script_script)},
{"catcode", tex, Meaning(Command::code_table, CodeTable::category)},
{"lccode", tex, Meaning(Command::code_table, CodeTable::lower_case)},
{"uccode", tex, Meaning(Command::code_table, CodeTable::upper_case)},
{"sfcode", tex, Meaning(Command::code_table, CodeTable::space_factor)},
{"mathcode", tex, Meaning(Command::code_table, CodeTable::math)},
{"delcode", tex, Meaning(Command::code_table, CodeTable::delimiter)},
{"wd", tex, Meaning(Command::box_dimension, BoxDimension::width)},
{"ht", tex, Meaning(Command::box_dimension, BoxDimension::height)},
{"dp", tex, Meaning(Command::box_dimension, BoxDimension::depth)},
{"parshape", tex, Meaning(Command::shape, Shape::paragraph)},

@ These quantities belong to the list or the page in hand, or tell what has just happened.

@<The rows of the table@>=
{"prevdepth", tex, Meaning(Command::list_state, ListQuantity::prev_depth)},
{"spacefactor", tex, Meaning(Command::list_state, ListQuantity::space_factor)},
{"pagegoal", tex, Meaning(Command::page_dimension, PageDimension::goal)},
{"pagetotal", tex, Meaning(Command::page_dimension, PageDimension::total)},
{"pagestretch", tex, Meaning(Command::page_dimension, PageDimension::stretch)},
{"pagefilstretch", tex, Meaning(Command::page_dimension, PageDimension::fil_stretch)},
{"pagefillstretch", tex, Meaning(Command::page_dimension, PageDimension::fill_stretch)},
{"pagefilllstretch", tex, Meaning(Command::page_dimension, PageDimension::filll_stretch)},
{"pageshrink", tex, Meaning(Command::page_dimension, PageDimension::shrink)},
{"pagedepth", tex, Meaning(Command::page_dimension, PageDimension::depth)},
{"deadcycles", tex, Meaning(Command::page_integer, PageInteger::dead_cycles)},
{"insertpenalties", tex, Meaning(Command::page_integer, PageInteger::insert_penalties)},
{"lastpenalty", tex, Meaning(Command::enquiry, Enquiry::last_penalty)},
{"lastkern", tex, Meaning(Command::enquiry, Enquiry::last_kern)},
{"lastskip", tex, Meaning(Command::enquiry, Enquiry::last_skip)},
{"inputlineno", tex, Meaning(Command::enquiry, Enquiry::input_line)},
{"badness", tex, Meaning(Command::enquiry, Enquiry::badness)},

@ The remaining assignments have no value to give.

@<The rows of the table@>=
{"advance", tex, Meaning(Command::arithmetic, Arithmetic::advance)},
{"multiply", tex, Meaning(Command::arithmetic, Arithmetic::multiply)},
{"divide", tex, Meaning(Command::arithmetic, Arithmetic::divide)},
{"long", tex, Meaning(Command::prefix, Prefix::long_prefix)},
{"outer", tex, Meaning(Command::prefix, Prefix::outer_prefix)},
{"global", tex, Meaning(Command::prefix, Prefix::global_prefix)},
{"def", tex, Meaning(Command::define, Definition::def)},
{"gdef", tex, Meaning(Command::define, Definition::gdef)},
{"edef", tex, Meaning(Command::define, Definition::edef)},
{"xdef", tex, Meaning(Command::define, Definition::xdef)},
{"let", tex, Meaning(Command::let, LetKind::let)},
{"futurelet", tex, Meaning(Command::let, LetKind::future_let)},
{"chardef", tex, Meaning(Command::shorthand, Shorthand::character)},
{"mathchardef", tex, Meaning(Command::shorthand, Shorthand::math_character)},
{"countdef", tex, Meaning(Command::shorthand, Shorthand::count)},
{"dimendef", tex, Meaning(Command::shorthand, Shorthand::dimen)},
{"skipdef", tex, Meaning(Command::shorthand, Shorthand::skip)},
{"muskipdef", tex, Meaning(Command::shorthand, Shorthand::muskip)},
{"toksdef", tex, Meaning(Command::shorthand, Shorthand::toks)},
{"read", tex, Meaning(Command::read, ReadKind::tokens)},
{"setbox", tex, Meaning(Command::set_box)},
{"hyphenation", tex, Meaning(Command::hyphenation_data, HyphenationData::exceptions)},
{"patterns", tex, Meaning(Command::hyphenation_data, HyphenationData::patterns)},
{"batchmode", tex, Meaning(Command::interaction, Interaction::batch)},
{"nonstopmode", tex, Meaning(Command::interaction, Interaction::nonstop)},
{"scrollmode", tex, Meaning(Command::interaction, Interaction::scroll)},
{"errorstopmode", tex, Meaning(Command::interaction, Interaction::error_stop)},

@ These primitives expand.

@<The rows of the table@>=
{"expandafter", tex, Meaning(Command::expand_after, ExpandAfter::expand_after)},
{"noexpand", tex, Meaning(Command::no_expand)},
{"csname", tex, Meaning(Command::csname)},
{"input", tex, Meaning(Command::input, InputAction::file)},
{"endinput", tex, Meaning(Command::input, InputAction::end_input)},
{"the", tex, Meaning(Command::the, TheKind::the)},
{"number", tex, Meaning(Command::convert, Conversion::number)},
{"romannumeral", tex, Meaning(Command::convert, Conversion::roman)},
{"string", tex, Meaning(Command::convert, Conversion::string)},
{"meaning", tex, Meaning(Command::convert, Conversion::meaning)},
{"fontname", tex, Meaning(Command::convert, Conversion::font_name)},
{"jobname", tex, Meaning(Command::convert, Conversion::job_name)},
{"topmark", tex, Meaning(Command::mark_text, MarkKind::top)},
{"firstmark", tex, Meaning(Command::mark_text, MarkKind::first)},
{"botmark", tex, Meaning(Command::mark_text, MarkKind::bottom)},
{"splitfirstmark", tex, Meaning(Command::mark_text, MarkKind::split_first)},
{"splitbotmark", tex, Meaning(Command::mark_text, MarkKind::split_bottom)},

@ So do the conditionals, and the three primitives that end their branches.

@<The rows of the table@>=
{"if", tex, Meaning(Command::if_test, Test::character)},
{"ifcat", tex, Meaning(Command::if_test, Test::category)},
{"ifnum", tex, Meaning(Command::if_test, Test::number)},
{"ifdim", tex, Meaning(Command::if_test, Test::dimension)},
{"ifodd", tex, Meaning(Command::if_test, Test::odd)},
{"ifvmode", tex, Meaning(Command::if_test, Test::vertical_mode)},
{"ifhmode", tex, Meaning(Command::if_test, Test::horizontal_mode)},
{"ifmmode", tex, Meaning(Command::if_test, Test::math_mode)},
{"ifinner", tex, Meaning(Command::if_test, Test::inner_mode)},
{"ifvoid", tex, Meaning(Command::if_test, Test::void_box)},
{"ifhbox", tex, Meaning(Command::if_test, Test::hbox)},
{"ifvbox", tex, Meaning(Command::if_test, Test::vbox)},
{"ifx", tex, Meaning(Command::if_test, Test::same_meaning)},
{"ifeof", tex, Meaning(Command::if_test, Test::end_of_file)},
{"iftrue", tex, Meaning(Command::if_test, Test::always)},
{"iffalse", tex, Meaning(Command::if_test, Test::never)},
{"ifcase", tex, Meaning(Command::if_test, Test::cases)},
{"fi", tex, Meaning(Command::fi_or_else, BranchEnd::fi)},
{"else", tex, Meaning(Command::fi_or_else, BranchEnd::else_branch)},
{"or", tex, Meaning(Command::fi_or_else, BranchEnd::or_branch)},

@ These put characters, space and penalties on the current list, or take them off.

@<The rows of the table@>=
{" ", tex, Meaning(Command::control_space)},
{"/", tex, Meaning(Command::italic_correction)},
{"char", tex, Meaning(Command::char_number)},
{"accent", tex, Meaning(Command::accent)},
{"noboundary", tex, Meaning(Command::no_boundary)},
{"par", tex, Meaning(Command::end_paragraph)},
{"discretionary", tex, Meaning(Command::discretionary, DiscretionaryKind::general)},
{"-", tex, Meaning(Command::discretionary, DiscretionaryKind::hyphen)},
{"indent", tex, Meaning(Command::start_paragraph, ParagraphStart::indent)},
{"noindent", tex, Meaning(Command::start_paragraph, ParagraphStart::no_indent)},
{"hskip", tex, Meaning(Command::horizontal_skip, SkipKind::given)},
{"hfil", tex, Meaning(Command::horizontal_skip, SkipKind::fil)},
{"hfill", tex, Meaning(Command::horizontal_skip, SkipKind::fill)},
{"hss", tex, Meaning(Command::horizontal_skip, SkipKind::stretch_or_shrink)},
{"hfilneg", tex, Meaning(Command::horizontal_skip, SkipKind::fil_negative)},
{"vskip", tex, Meaning(Command::vertical_skip, SkipKind::given)},
{"vfil", tex, Meaning(Command::vertical_skip, SkipKind::fil)},
{"vfill", tex, Meaning(Command::vertical_skip, SkipKind::fill)},
{"vss", tex, Meaning(Command::vertical_skip, SkipKind::stretch_or_shrink)},
{"vfilneg", tex, Meaning(Command::vertical_skip, SkipKind::fil_negative)},
{"kern", tex, Meaning(Command::kern)},
{"penalty", tex, Meaning(Command::penalty)},
{"hrule", tex, Meaning(Command::hrule)},
{"vrule", tex, Meaning(Command::vrule)},
{"insert", tex, Meaning(Command::insert)},
{"vadjust", tex, Meaning(Command::vadjust)},
{"mark", tex, Meaning(Command::mark, Numbered::no)},
{"unpenalty", tex, Meaning(Command::remove_item, NodeKind::penalty)},
{"unkern", tex, Meaning(Command::remove_item, NodeKind::kern)},
{"unskip", tex, Meaning(Command::remove_item, NodeKind::glue)},

@ These make, move and unpack boxes and alignments.

@<The rows of the table@>=
{"box", tex, Meaning(Command::make_box, BoxSource::box)},
{"copy", tex, Meaning(Command::make_box, BoxSource::copy)},
{"lastbox", tex, Meaning(Command::make_box, BoxSource::last_box)},
{"vsplit", tex, Meaning(Command::make_box, BoxSource::vsplit)},
{"vtop", tex, Meaning(Command::make_box, BoxSource::vtop)},
{"vbox", tex, Meaning(Command::make_box, BoxSource::vbox)},
{"hbox", tex, Meaning(Command::make_box, BoxSource::hbox)},
{"unhbox", tex, Meaning(Command::unpack_horizontal, BoxSource::box)},
{"unhcopy", tex, Meaning(Command::unpack_horizontal, BoxSource::copy)},
{"unvbox", tex, Meaning(Command::unpack_vertical, BoxSource::box)},
{"unvcopy", tex, Meaning(Command::unpack_vertical, BoxSource::copy)},
{"moveright", tex, Meaning(Command::horizontal_move, MoveSign::forward)},
{"moveleft", tex, Meaning(Command::horizontal_move, MoveSign::backward)},
{"lower", tex, Meaning(Command::vertical_move, MoveSign::forward)},
{"raise", tex, Meaning(Command::vertical_move, MoveSign::backward)},
{"leaders", tex, Meaning(Command::leaders, GlueRole::aligned_leaders)},
{"cleaders", tex, Meaning(Command::leaders, GlueRole::centered_leaders)},
{"xleaders", tex, Meaning(Command::leaders, GlueRole::expanded_leaders)},
{"shipout", tex, Meaning(Command::ship_out)},
{"halign", tex, Meaning(Command::halign)},
{"valign", tex, Meaning(Command::valign)},
{"noalign", tex, Meaning(Command::no_align)},
{"omit", tex, Meaning(Command::omit)},
{"span", tex, Meaning(Command::alignment_tab, CellEnd::span)},
{"cr", tex, Meaning(Command::end_row, CellEnd::cr)},
{"crcr", tex, Meaning(Command::end_row, CellEnd::crcr)},

@ These belong in formulas.

@<The rows of the table@>=
{"mathchar", tex, Meaning(Command::math_char_number)},
{"delimiter", tex, Meaning(Command::delimiter)},
{"radical", tex, Meaning(Command::radical)},
{"mathaccent", tex, Meaning(Command::math_accent)},
{"mathchoice", tex, Meaning(Command::math_choice)},
{"nonscript", tex, Meaning(Command::non_script)},
{"vcenter", tex, Meaning(Command::vcenter)},
{"mkern", tex, Meaning(Command::math_kern)},
{"mskip", tex, Meaning(Command::math_skip, SkipKind::given)},
{"mathord", tex, Meaning(Command::math_atom, NodeKind::ordinary)},
{"mathop", tex, Meaning(Command::math_atom, NodeKind::large_operator)},
{"mathbin", tex, Meaning(Command::math_atom, NodeKind::binary)},
{"mathrel", tex, Meaning(Command::math_atom, NodeKind::relation)},
{"mathopen", tex, Meaning(Command::math_atom, NodeKind::opening)},
{"mathclose", tex, Meaning(Command::math_atom, NodeKind::closing)},
{"mathpunct", tex, Meaning(Command::math_atom, NodeKind::punctuation)},
{"mathinner", tex, Meaning(Command::math_atom, NodeKind::inner)},
{"underline", tex, Meaning(Command::math_atom, NodeKind::underline)},
{"overline", tex, Meaning(Command::math_atom, NodeKind::overline)},
{"displaylimits", tex, Meaning(Command::limit_switch, LimitPlacement::by_style)},
{"limits", tex, Meaning(Command::limit_switch, LimitPlacement::above_and_below)},
{"nolimits", tex, Meaning(Command::limit_switch, LimitPlacement::beside)},

@ These choose the style of a formula, or divide it into parts.

@<The rows of the table@>=
{"displaystyle", tex, Meaning(Command::math_style, MathStyle::display)},
{"textstyle", tex, Meaning(Command::math_style, MathStyle::text)},
{"scriptstyle", tex, Meaning(Command::math_style, MathStyle::script)},
{"scriptscriptstyle", tex, Meaning(Command::math_style, MathStyle::script_script)},
{"above", tex, Meaning(Command::fraction, FractionKind::above)},
{"over", tex, Meaning(Command::fraction, FractionKind::over)},
{"atop", tex, Meaning(Command::fraction, FractionKind::atop)},
{"abovewithdelims", tex, Meaning(Command::fraction, FractionKind::above_delimited)},
{"overwithdelims", tex, Meaning(Command::fraction, FractionKind::over_delimited)},
{"atopwithdelims", tex, Meaning(Command::fraction, FractionKind::atop_delimited)},
{"left", tex, Meaning(Command::fence, Fence::left)},
{"right", tex, Meaning(Command::fence, Fence::right)},
{"eqno", tex, Meaning(Command::equation_number, NumberSide::right)},
{"leqno", tex, Meaning(Command::equation_number, NumberSide::left)},

@ The last of Knuth's primitives work in any mode.

@<The rows of the table@>=
{"relax", tex, Meaning(Command::relax, RelaxKind::plain)},
{"begingroup", tex, Meaning(Command::begin_group)},
{"endgroup", tex, Meaning(Command::end_group)},
{"aftergroup", tex, Meaning(Command::after_group)},
{"afterassignment", tex, Meaning(Command::after_assignment)},
{"endcsname", tex, Meaning(Command::end_csname)},
{"ignorespaces", tex, Meaning(Command::ignore_spaces)},
{"lowercase", tex, Meaning(Command::change_case, CodeTable::lower_case)},
{"uppercase", tex, Meaning(Command::change_case, CodeTable::upper_case)},
{"message", tex, Meaning(Command::message, MessageKind::plain)},
{"errmessage", tex, Meaning(Command::message, MessageKind::error)},
{"show", tex, Meaning(Command::show, ShowKind::meaning)},
{"showbox", tex, Meaning(Command::show, ShowKind::box)},
{"showthe", tex, Meaning(Command::show, ShowKind::the)},
{"showlists", tex, Meaning(Command::show, ShowKind::lists)},
{"openin", tex, Meaning(Command::input_stream, StreamAction::open)},
{"closein", tex, Meaning(Command::input_stream, StreamAction::close)},
{"openout", tex, Meaning(Command::extension, Extension::open)},
{"write", tex, Meaning(Command::extension, Extension::write)},
{"closeout", tex, Meaning(Command::extension, Extension::close)},
{"special", tex, Meaning(Command::extension, Extension::special)},
{"immediate", tex, Meaning(Command::extension, Extension::immediate)},
{"setlanguage", tex, Meaning(Command::extension, Extension::set_language)},
{"end", tex, Meaning(Command::stop, StopKind::end)},
{"dump", tex, Meaning(Command::stop, StopKind::dump)},

@ \eTeX\ adds some parameters.

@<The rows of the table@>=
{"tracingassigns", etex, variable(Integer::tracing_assigns)},
{"tracinggroups", etex, variable(Integer::tracing_groups)},
{"tracingifs", etex, variable(Integer::tracing_ifs)},
{"tracingscantokens", etex, variable(Integer::tracing_scan_tokens)},
{"tracingnesting", etex, variable(Integer::tracing_nesting)},
{"predisplaydirection", etex, variable(Integer::pre_display_direction)},
{"lastlinefit", etex, variable(Integer::last_line_fit)},
{"savingvdiscards", etex, variable(Integer::saving_vdiscards)},
{"savinghyphcodes", etex, variable(Integer::saving_hyph_codes)},
{"TeXXeTstate", etex, variable(Integer::texxet_state)},
{"everyeof", etex, variable(Toks::every_eof)},

@ These are its arrays of penalties, and its commands.

@<The rows of the table@>=
{"interlinepenalties", etex, Meaning(Command::shape, Shape::inter_line_penalties)},
{"clubpenalties", etex, Meaning(Command::shape, Shape::club_penalties)},
{"widowpenalties", etex, Meaning(Command::shape, Shape::widow_penalties)},
{"displaywidowpenalties", etex, Meaning(Command::shape, Shape::display_widow_penalties)},
{"interactionmode", etex, Meaning(Command::page_integer, PageInteger::interaction_mode)},
{"protected", etex, Meaning(Command::prefix, Prefix::protected_prefix)},
{"readline", etex, Meaning(Command::read, ReadKind::line)},
{"showgroups", etex, Meaning(Command::show, ShowKind::groups)},
{"showtokens", etex, Meaning(Command::show, ShowKind::tokens)},
{"showifs", etex, Meaning(Command::show, ShowKind::ifs)},
{"beginL", etex, Meaning(Command::direction, Bracket::begin_l)},
{"endL", etex, Meaning(Command::direction, Bracket::end_l)},
{"beginR", etex, Meaning(Command::direction, Bracket::begin_r)},
{"endR", etex, Meaning(Command::direction, Bracket::end_r)},
{"middle", etex, Meaning(Command::fence, Fence::middle)},
{"marks", etex, Meaning(Command::mark, Numbered::yes)},
{"pagediscards", etex, Meaning(Command::unpack_vertical, BoxSource::page_discards)},
{"splitdiscards", etex, Meaning(Command::unpack_vertical, BoxSource::split_discards)},

@ It also adds enquiries, of which the last four are the expressions.

@<The rows of the table@>=
{"lastnodetype", etex, Meaning(Command::enquiry, Enquiry::last_node_type)},
{"eTeXversion", etex, Meaning(Command::enquiry, Enquiry::etex_version)},
{"currentgrouplevel", etex, Meaning(Command::enquiry, Enquiry::group_level)},
{"currentgrouptype", etex, Meaning(Command::enquiry, Enquiry::group_type)},
{"currentiflevel", etex, Meaning(Command::enquiry, Enquiry::if_level)},
{"currentiftype", etex, Meaning(Command::enquiry, Enquiry::if_type)},
{"currentifbranch", etex, Meaning(Command::enquiry, Enquiry::if_branch)},
{"gluestretchorder", etex, Meaning(Command::enquiry, Enquiry::stretch_order)},
{"glueshrinkorder", etex, Meaning(Command::enquiry, Enquiry::shrink_order)},
{"fontcharwd", etex, Meaning(Command::enquiry, Enquiry::char_width)},
{"fontcharht", etex, Meaning(Command::enquiry, Enquiry::char_height)},
{"fontchardp", etex, Meaning(Command::enquiry, Enquiry::char_depth)},
{"fontcharic", etex, Meaning(Command::enquiry, Enquiry::char_italic)},
{"parshapelength", etex, Meaning(Command::enquiry, Enquiry::shape_length)},
{"parshapeindent", etex, Meaning(Command::enquiry, Enquiry::shape_indent)},
{"parshapedimen", etex, Meaning(Command::enquiry, Enquiry::shape_dimension)},
{"gluestretch", etex, Meaning(Command::enquiry, Enquiry::stretch)},
{"glueshrink", etex, Meaning(Command::enquiry, Enquiry::shrink)},
{"mutoglue", etex, Meaning(Command::enquiry, Enquiry::mu_to_glue)},
{"gluetomu", etex, Meaning(Command::enquiry, Enquiry::glue_to_mu)},
{"numexpr", etex, Meaning(Command::enquiry, Enquiry::integer_expression)},
{"dimexpr", etex, Meaning(Command::enquiry, Enquiry::dimension_expression)},
{"glueexpr", etex, Meaning(Command::enquiry, Enquiry::glue_expression)},
{"muexpr", etex, Meaning(Command::enquiry, Enquiry::mu_expression)},

@ These primitives of \eTeX\ expand.

@<The rows of the table@>=
{"eTeXrevision", etex, Meaning(Command::convert, Conversion::etex_revision)},
{"unexpanded", etex, Meaning(Command::the, TheKind::unexpanded)},
{"detokenize", etex, Meaning(Command::the, TheKind::detokenize)},
{"scantokens", etex, Meaning(Command::input, InputAction::scan_tokens)},
{"unless", etex, Meaning(Command::expand_after, ExpandAfter::unless)},
{"ifdefined", etex, Meaning(Command::if_test, Test::defined)},
{"ifcsname", etex, Meaning(Command::if_test, Test::csname)},
{"iffontchar", etex, Meaning(Command::if_test, Test::font_char)},
{"topmarks", etex, numbered(MarkKind::top)},
{"firstmarks", etex, numbered(MarkKind::first)},
{"botmarks", etex, numbered(MarkKind::bottom)},
{"splitfirstmarks", etex, numbered(MarkKind::split_first)},
{"splitbotmarks", etex, numbered(MarkKind::split_bottom)},

@ The ltx level has the primitives of pdf\TeX\ and of \TeX~Live that \LaTeX\ and its packages use
when they are not making PDF.

@<The rows of the table@>=
{"tracingstacklevels", ltx, variable(Integer::tracing_stack_levels)},
{"partokencontext", ltx, variable(Integer::par_token_context)},
{"showstream", ltx, variable(Integer::show_stream)},
{"synctex", ltx, variable(Integer::synctex)},
{"ignoreprimitiveerror", ltx, variable(Integer::ignore_primitive_error)},
{"pdfpagewidth", ltx, variable(Dimension::page_width)},
{"pdfpageheight", ltx, variable(Dimension::page_height)},
{"partokenname", ltx, Meaning(Command::par_token_name)},
{"pdfprimitive", ltx, Meaning(Command::primitive)},
{"quitvmode", ltx, Meaning(Command::start_paragraph, ParagraphStart::quit_vertical)},
{"ifincsname", ltx, Meaning(Command::if_test, Test::in_csname)},
{"ifpdfprimitive", ltx, Meaning(Command::if_test, Test::primitive)},
{"ifpdfabsnum", ltx, Meaning(Command::if_test, Test::absolute_number)},
{"ifpdfabsdim", ltx, Meaning(Command::if_test, Test::absolute_dimension)},
{"pdflastxpos", ltx, Meaning(Command::enquiry, Enquiry::last_x)},
{"pdflastypos", ltx, Meaning(Command::enquiry, Enquiry::last_y)},
{"pdfelapsedtime", ltx, Meaning(Command::enquiry, Enquiry::elapsed_time)},
{"pdfshellescape", ltx, Meaning(Command::enquiry, Enquiry::shell_escape)},
{"pdfrandomseed", ltx, Meaning(Command::enquiry, Enquiry::random_seed)},
{"pdfsavepos", ltx, Meaning(Command::extension, Extension::save_position)},
{"pdfresettimer", ltx, Meaning(Command::extension, Extension::reset_timer)},
{"pdfsetrandomseed", ltx, Meaning(Command::extension, Extension::set_seed)},

@ The conversions of this level work on strings and files, or give random numbers.

@<The rows of the table@>=
{"expanded", ltx, Meaning(Command::convert, Conversion::expanded)},
{"pdfescapehex", ltx, Meaning(Command::convert, Conversion::escape_hex)},
{"pdfunescapehex", ltx, Meaning(Command::convert, Conversion::unescape_hex)},
{"pdfescapename", ltx, Meaning(Command::convert, Conversion::escape_name)},
{"pdfescapestring", ltx, Meaning(Command::convert, Conversion::escape_string)},
{"pdfcreationdate", ltx, Meaning(Command::convert, Conversion::creation_date)},
{"pdffilemoddate", ltx, Meaning(Command::convert, Conversion::file_date)},
{"pdffilesize", ltx, Meaning(Command::convert, Conversion::file_size)},
{"pdffiledump", ltx, Meaning(Command::convert, Conversion::file_dump)},
{"pdfmdfivesum", ltx, Meaning(Command::convert, Conversion::md5)},
{"pdfstrcmp", ltx, Meaning(Command::convert, Conversion::compare_strings)},
{"pdfuniformdeviate", ltx, Meaning(Command::convert, Conversion::uniform_deviate)},
{"pdfnormaldeviate", ltx, Meaning(Command::convert, Conversion::normal_deviate)},

@ The pdftex level has the rest of pdf\TeX. These parameters shape the file and its pages. One has a
second, older name; of two rows with one meaning, the earlier is the one that is printed.

@<The rows of the table@>=
{"pdfoutput", pdftex, variable(Integer::pdf_output)},
{"pdfcompresslevel", pdftex, variable(Integer::compress_level)},
{"pdfobjcompresslevel", pdftex, variable(Integer::object_compress_level)},
{"pdfdecimaldigits", pdftex, variable(Integer::decimal_digits)},
{"pdfmajorversion", pdftex, variable(Integer::major_version)},
{"pdfminorversion", pdftex, variable(Integer::minor_version)},
{"pdfdraftmode", pdftex, variable(Integer::draft_mode)},
{"pdfuniqueresname", pdftex, variable(Integer::unique_resource_names)},
{"pdfinfoomitdate", pdftex, variable(Integer::omit_date)},
{"pdfomitinfodict", pdftex, variable(Integer::omit_info)},
{"pdfomitprocset", pdftex, variable(Integer::omit_procset)},
{"pdfsuppressptexinfo", pdftex, variable(Integer::suppress_ptex_info)},
{"pdfptexuseunderscore", pdftex, variable(Integer::ptex_underscore)},
{"pdfsuppresswarningdupdest", pdftex, variable(Integer::allow_duplicate_destinations)},
{"pdfoptionpdfminorversion", pdftex, variable(Integer::minor_version)},

@ Its other parameters are lengths, and texts that go into the file.

@<The rows of the table@>=
{"pdfhorigin", pdftex, variable(Dimension::horizontal_origin)},
{"pdfvorigin", pdftex, variable(Dimension::vertical_origin)},
{"pdflinkmargin", pdftex, variable(Dimension::link_margin)},
{"pdfdestmargin", pdftex, variable(Dimension::destination_margin)},
{"pdfthreadmargin", pdftex, variable(Dimension::thread_margin)},
{"pdffirstlineheight", pdftex, variable(Dimension::first_line_height)},
{"pdflastlinedepth", pdftex, variable(Dimension::last_line_depth)},
{"pdfeachlineheight", pdftex, variable(Dimension::each_line_height)},
{"pdfeachlinedepth", pdftex, variable(Dimension::each_line_depth)},
{"pdfignoreddimen", pdftex, variable(Dimension::ignored)},
{"pdfpxdimen", pdftex, variable(Dimension::pixel)},
{"pdfpagesattr", pdftex, variable(Toks::pages_attributes)},
{"pdfpageattr", pdftex, variable(Toks::page_attributes)},
{"pdfpageresources", pdftex, variable(Toks::page_resources)},
{"pdfpkmode", pdftex, variable(Toks::pk_mode)},

@ These commands put things on a page or into the file.

@<The rows of the table@>=
{"pdfliteral", pdftex, Meaning(Command::pdf_command, PdfCommand::literal)},
{"pdfcolorstack", pdftex, Meaning(Command::pdf_command, PdfCommand::colour_stack)},
{"pdfsetmatrix", pdftex, Meaning(Command::pdf_command, PdfCommand::set_matrix)},
{"pdfsave", pdftex, Meaning(Command::pdf_command, PdfCommand::save)},
{"pdfrestore", pdftex, Meaning(Command::pdf_command, PdfCommand::restore)},
{"pdfobj", pdftex, Meaning(Command::pdf_command, PdfCommand::object)},
{"pdfrefobj", pdftex, Meaning(Command::pdf_command, PdfCommand::refer_to_object)},
{"pdfxform", pdftex, Meaning(Command::pdf_command, PdfCommand::form)},
{"pdfrefxform", pdftex, Meaning(Command::pdf_command, PdfCommand::refer_to_form)},
{"pdfximage", pdftex, Meaning(Command::pdf_command, PdfCommand::picture)},
{"pdfrefximage", pdftex, Meaning(Command::pdf_command, PdfCommand::refer_to_picture)},
{"pdfannot", pdftex, Meaning(Command::pdf_command, PdfCommand::annotation)},
{"pdfstartlink", pdftex, Meaning(Command::pdf_command, PdfCommand::start_link)},
{"pdfendlink", pdftex, Meaning(Command::pdf_command, PdfCommand::end_link)},
{"pdfrunninglinkon", pdftex, Meaning(Command::pdf_command, PdfCommand::running_links_on)},
{"pdfrunninglinkoff", pdftex, Meaning(Command::pdf_command, PdfCommand::running_links_off)},
{"pdfoutline", pdftex, Meaning(Command::pdf_command, PdfCommand::outline)},
{"pdfdest", pdftex, Meaning(Command::pdf_command, PdfCommand::destination)},
{"pdfthread", pdftex, Meaning(Command::pdf_command, PdfCommand::thread)},
{"pdfstartthread", pdftex, Meaning(Command::pdf_command, PdfCommand::start_thread)},
{"pdfendthread", pdftex, Meaning(Command::pdf_command, PdfCommand::end_thread)},
{"pdfinfo", pdftex, Meaning(Command::pdf_command, PdfCommand::info)},
{"pdfcatalog", pdftex, Meaning(Command::pdf_command, PdfCommand::catalog)},
{"pdfnames", pdftex, Meaning(Command::pdf_command, PdfCommand::names)},
{"pdftrailer", pdftex, Meaning(Command::pdf_command, PdfCommand::trailer)},
{"pdftrailerid", pdftex, Meaning(Command::pdf_command, PdfCommand::trailer_id)},
{"pdfsnaprefpoint", pdftex, Meaning(Command::pdf_command, PdfCommand::snap_reference)},
{"pdfsnapy", pdftex, Meaning(Command::pdf_command, PdfCommand::snap)},
{"pdfsnapycomp", pdftex, Meaning(Command::pdf_command, PdfCommand::snap_early)},

@ These concern the fonts and pictures that the file holds.

@<The rows of the table@>=
{"pdfmovechars", pdftex, variable(Integer::move_chars)},
{"pdfpkresolution", pdftex, variable(Integer::pk_resolution)},
{"pdfgentounicode", pdftex, variable(Integer::generate_to_unicode)},
{"pdfomitcharset", pdftex, variable(Integer::omit_charset)},
{"pdfsuppresswarningdupmap", pdftex, variable(Integer::allow_duplicate_map_lines)},
{"pdfimageresolution", pdftex, variable(Integer::image_resolution)},
{"pdfgamma", pdftex, variable(Integer::gamma)},
{"pdfimagegamma", pdftex, variable(Integer::image_gamma)},
{"pdfimagehicolor", pdftex, variable(Integer::image_high_colour)},
{"pdfimageapplygamma", pdftex, variable(Integer::image_apply_gamma)},
{"pdfpagebox", pdftex, variable(Integer::page_box)},
{"pdfforcepagebox", pdftex, variable(Integer::force_page_box)},
{"pdfoptionalwaysusepdfpagebox", pdftex, variable(Integer::old_force_page_box)},
{"pdfinclusionerrorlevel", pdftex, variable(Integer::inclusion_error_level)},
{"pdfoptionpdfinclusionerrorlevel", pdftex, variable(Integer::old_inclusion_error_level)},
{"pdfinclusioncopyfonts", pdftex, variable(Integer::inclusion_copy_fonts)},
{"pdfsuppresswarningpagegroup", pdftex, variable(Integer::allow_page_groups)},
{"pdffontattr", pdftex, Meaning(Command::pdf_command, PdfCommand::font_attributes)},
{"pdfincludechars", pdftex, Meaning(Command::pdf_command, PdfCommand::include_characters)},
{"pdfmapfile", pdftex, Meaning(Command::pdf_command, PdfCommand::map_file)},
{"pdfmapline", pdftex, Meaning(Command::pdf_command, PdfCommand::map_line)},
{"pdfglyphtounicode", pdftex, Meaning(Command::pdf_command, PdfCommand::glyph_to_unicode)},
{"pdfnobuiltintounicode", pdftex, Meaning(Command::pdf_command, PdfCommand::no_built_in_unicode)},
{"pdfinterwordspaceon", pdftex, Meaning(Command::pdf_command, PdfCommand::real_spaces_on)},
{"pdfinterwordspaceoff", pdftex, Meaning(Command::pdf_command, PdfCommand::real_spaces_off)},
{"pdffakespace", pdftex, Meaning(Command::pdf_command, PdfCommand::fake_space)},
{"pdfspacefont", pdftex, Meaning(Command::pdf_command, PdfCommand::space_font)},

@ These ask about what has been made.

@<The rows of the table@>=
{"pdftexversion", pdftex, Meaning(Command::pdf_result, PdfResult::version)},
{"pdflastobj", pdftex, Meaning(Command::pdf_result, PdfResult::object)},
{"pdflastxform", pdftex, Meaning(Command::pdf_result, PdfResult::form)},
{"pdflastximage", pdftex, Meaning(Command::pdf_result, PdfResult::picture)},
{"pdflastximagepages", pdftex, Meaning(Command::pdf_result, PdfResult::picture_pages)},
{"pdflastximagecolordepth", pdftex, Meaning(Command::pdf_result, PdfResult::picture_colour_depth)},
{"pdflastannot", pdftex, Meaning(Command::pdf_result, PdfResult::annotation)},
{"pdflastlink", pdftex, Meaning(Command::pdf_result, PdfResult::link)},
{"pdfretval", pdftex, Meaning(Command::pdf_result, PdfResult::return_value)},
{"pdftexrevision", pdftex, Meaning(Command::pdf_convert, PdfConversion::revision)},
{"pdftexbanner", pdftex, Meaning(Command::pdf_convert, PdfConversion::banner)},
{"pdffontname", pdftex, Meaning(Command::pdf_convert, PdfConversion::font_name)},
{"pdffontobjnum", pdftex, Meaning(Command::pdf_convert, PdfConversion::font_object)},
{"pdffontsize", pdftex, Meaning(Command::pdf_convert, PdfConversion::font_size)},
{"pdfpageref", pdftex, Meaning(Command::pdf_convert, PdfConversion::page_object)},
{"pdfxformname", pdftex, Meaning(Command::pdf_convert, PdfConversion::form_name)},
{"pdfximagebbox", pdftex, Meaning(Command::pdf_convert, PdfConversion::picture_box)},
{"pdfcolorstackinit", pdftex, Meaning(Command::pdf_convert, PdfConversion::new_colour_stack)},
{"pdfinsertht", pdftex, Meaning(Command::pdf_convert, PdfConversion::insertion_height)},
{"pdfmatch", pdftex, Meaning(Command::pdf_convert, PdfConversion::match)},
{"pdflastmatch", pdftex, Meaning(Command::pdf_convert, PdfConversion::last_match)},
{"leftmarginkern", pdftex, Meaning(Command::pdf_convert, PdfConversion::left_margin_kern)},
{"rightmarginkern", pdftex, Meaning(Command::pdf_convert, PdfConversion::right_margin_kern)},

@ The last are for {\it microtypography}, the small adjustments that make a paragraph look even.

@<The rows of the table@>=
{"pdfadjustspacing", pdftex, variable(Integer::adjust_spacing)},
{"pdfprotrudechars", pdftex, variable(Integer::protrude_chars)},
{"pdftracingfonts", pdftex, variable(Integer::tracing_fonts)},
{"pdfadjustinterwordglue", pdftex, variable(Integer::adjust_interword_glue)},
{"pdfprependkern", pdftex, variable(Integer::prepend_kern)},
{"pdfappendkern", pdftex, variable(Integer::append_kern)},
{"lpcode", pdftex, Meaning(Command::font_code, FontCode::left_protrusion)},
{"rpcode", pdftex, Meaning(Command::font_code, FontCode::right_protrusion)},
{"efcode", pdftex, Meaning(Command::font_code, FontCode::expansion)},
{"knbscode", pdftex, Meaning(Command::font_code, FontCode::space)},
{"stbscode", pdftex, Meaning(Command::font_code, FontCode::space_stretch)},
{"shbscode", pdftex, Meaning(Command::font_code, FontCode::space_shrink)},
{"knbccode", pdftex, Meaning(Command::font_code, FontCode::kern_before)},
{"knaccode", pdftex, Meaning(Command::font_code, FontCode::kern_after)},
{"tagcode", pdftex, Meaning(Command::font_code, FontCode::tag)},
{"pdfnoligatures", pdftex, Meaning(Command::font_code, FontCode::no_ligatures)},
{"pdffontexpand", pdftex, Meaning(Command::expand_font)},
{"letterspacefont", pdftex, Meaning(Command::derive_font, FontDerivation::letterspace)},
{"pdfcopyfont", pdftex, Meaning(Command::derive_font, FontDerivation::copy)},

@ The compiler sorts the rows, by name and by meaning, so that a look-up is a binary search and
a job spends no time preparing for it.

@<Indexes to the table@>=
constexpr std::uint64_t key_of(Meaning meaning) {
  return static_cast<std::uint64_t>(meaning.command()) << 32 | meaning.operand();
}
constexpr auto meaning_key = [](std::uint16_t row) { return key_of(table[row].meaning); };
constexpr auto name_key = [](std::uint16_t row) { return table[row].name; };
using Index = std::array<std::uint16_t, table.size()>;

template <class Key> constexpr Index sorted_by(Key key) {
  Index rows{};
  for (std::size_t row = 0; row < rows.size(); ++row) rows[row] = static_cast<std::uint16_t>(row);
  std::sort(rows.begin(), rows.end(),
            [&](auto a, auto b) { return key(a) != key(b) ? key(a) < key(b) : a < b; });
  return rows;
}
constexpr Index by_meaning = sorted_by(meaning_key), by_name = sorted_by(name_key);

template <class Key, class Value> const Primitive* search(const Index& rows, Key key, Value value) {
  const auto found = std::partition_point(rows.begin(), rows.end(),
                                          [&](std::uint16_t row) { return key(row) < value; });
  return found != rows.end() && key(*found) == value ? &table[*found] : nullptr;
}

@ A search by meaning serves printing: \.{\\show} must name the primitive whatever name the document
has since given it. A search by name finds nothing above the given level.

@c
std::span<const Primitive> primitives() { return table; }
Meaning variable_at(Slot place) { return Meaning(variable_command(place), place); }

const Primitive* find_primitive(Meaning meaning) {
  return search(by_meaning, meaning_key, key_of(meaning));
}

const Primitive* find_primitive(std::string_view name, Level level) {
  const Primitive* const found = search(by_name, name_key, name);
  return found != nullptr && found->level <= level ? found : nullptr;
}
}
