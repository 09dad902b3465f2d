# One small format of each version is committed, to show that a later build still reads it.

PACKAGES_tiny-format += $(PACKAGES_plain) xz-utils:xz

.PHONY: tiny-format
tiny-format: all ## dump tests/system/formats/tiny-N.fmt.xz for the present format version N
	$(Q)$(ENGINE) -ini -etex -interaction=batchmode -output-directory=$(OBJ) tests/system/formats/tiny
	$(Q)xz -c $(OBJ)/tiny.fmt >tests/system/formats/tiny-$$(od -An -j12 -N4 -tu4 $(OBJ)/tiny.fmt | tr -d ' ').fmt.xz
