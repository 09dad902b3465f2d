@* Telling \LaTeX\ about dvipdfmx.
Colours, pictures and links are \.{\\special}s, in a dialect that depends on the program that will
read the DVI file; and \LaTeX's packages assume \.{dvips} unless they are told otherwise. This
module tells them, when the output is to be PDF, by a few lines of \TeX\ that are read before the
document. They use \LaTeX's hooks and redefine nothing.

@(latex-drivers.hpp@>=
#pragma once
#include "syntax/input.hpp"

namespace weftex {
void brief_latex(Names& names, Input& input);
}

@ The lines are in the syntax of \LaTeX's programming layer, \.{expl3}.

@c
#include "job/latex-drivers.hpp"

namespace weftex {
namespace {
constexpr auto briefing = std::to_array<std::string_view>({
  "\\ExplSyntaxOn",
  @<Lines that edit a list of options@>
  @<Lines that choose the back end@>
  @<Lines that give the class its driver@>
  @<Lines that give packages their driver@>
  @<Lines that set the size of the paper@>
  "\\ExplSyntaxOff",
});
}

@ We know a \LaTeX\ that has hooks, and has not loaded a class yet, by two of its names. Any other
format is left alone.

@c
void brief_latex(Names& names, Input& input) {
  const auto command_of = [&](std::string_view name) {
    const Token token = names.find(name);
    return token == no_token ? Command::undefined : names[token].command();
  };
  if (command_of("@@classoptionslist") != Command::relax
      || command_of("AddToHook") == Command::undefined)
    return;
  LineSource& source = input.begin_lines(LineOrigin::pseudo_file);
  source.pseudo_lines.assign(briefing.rbegin(), briefing.rend());
}
}

@ A document may say \.{\\usepackage[pdftex]\{graphicx\}}, naming the driver that it was written
for. These macros take such options out of a list, and put \.{dvipdfmx} in.

@<Lines that edit a list of options@>=
"\\cs_gset_protected:Npn \\__weftex_drop_drivers:n #1 {",
"  \\cs_if_exist:cTF {#1} { \\exp_args:Ncv \\clist_gset:Nn {#1} {#1} }",
"    { \\tl_gclear_new:c {#1} }",
"  \\clist_gremove_all:cn {#1} { dvips } \\clist_gremove_all:cn {#1} { pdftex } }",
"\\cs_gset_protected:Npn \\__weftex_choose_driver:n #1 {",
"  \\__weftex_drop_drivers:n {#1} \\clist_gput_right:cn {#1} { dvipdfmx } }",

@ The programming layer of \LaTeX\ has a back end of its own, which it loads when it is first
needed. That can be before there is a class to take the option from, as it is after
\.{\\DocumentMetadata}. So we have its default worked out now, and change it.

@<Lines that choose the back end@>=
"\\tl_if_exist:NT \\g__sys_backend_tl",
"  { \\sys_finalise: \\tl_gset:Nn \\g__sys_backend_tl { dvipdfmx } }",

@ An option of the class is seen by every package.

@<Lines that give the class its driver@>=
"\\hook_gput_next_code:nn { class/before } {",
"  \\clist_map_function:nN { @@classoptionslist, @@raw@@classoptionslist }",
"    \\__weftex_choose_driver:n",
"  \\clist_map_inline:nn { opt@@, @@raw@@opt@@ }",
"    { \\__weftex_drop_drivers:n { #1 \\use:c { @@currname } .cls } } }",

@ A package may come before the class, or have a driver among its own options. Those are put back
afterwards, since \LaTeX\ compares them if the package is asked for again.

@<Lines that give packages their driver@>=
"\\clist_map_inline:nn { graphics, graphicx, color, xcolor, hyperref, geometry, bookmark } {",
"  \\hook_gput_code:nnn { package/#1/before } { weftex } {",
"    \\cs_gset_eq:cc { g__weftex_#1_clist } { opt@@#1.sty }",
"    \\__weftex_choose_driver:n { opt@@#1.sty }",
"    \\__weftex_choose_driver:n { @@raw@@opt@@#1.sty } }",
"  \\hook_gput_code:nnn { package/#1/after } { weftex }",
"    { \\cs_gset_eq:cc { opt@@#1.sty } { g__weftex_#1_clist } } }",

@ Under pdf\TeX\ the paper is \.{\\pdfpagewidth} by \.{\\pdfpageheight}, and so it is with us. If
the document has not set them, they follow the class.

@<Lines that set the size of the paper@>=
"\\cs_gset_protected:Npn \\__weftex_paper:Nn #1#2 {",
"  \\dim_compare:nNnT #1 = \\c_zero_dim",
"    { \\cs_if_exist:cT { stock#2 } { #1 = \\use:c { stock#2 } } }",
"  \\dim_compare:nNnF #1 > \\c_zero_dim { #1 = \\use:c { paper#2 } } }",
"\\hook_gput_code:nnn { begindocument/end } { weftex } { \\int_compare:nNnT \\mag = { 1000 }",
"  { \\__weftex_paper:Nn \\pdfpagewidth { width }",
"    \\__weftex_paper:Nn \\pdfpageheight { height } } }",
