# TeX-XeT: TeX82 with mixed-direction text, which it leaves to the output's reader to turn round.

PROGRAM := weftex-xet
PROGRAM_LINKS :=

TOOL := weftex-ivd2dvi
TOOL_MODULES := output/dvi-reading output/reflecting programs/ivd2dvi
TOOL_USES := base/% data/tfm $(addprefix system/,cache files kinds-of-file processes searching \
  landmark unicode starting)
