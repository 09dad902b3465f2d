Plain TeX is the only standard format.

@x
inline constexpr std::array<FormatRecipe, 4> standard_formats{{
    {"tex", "tex", "tex.ini", "", Level::compatibility},
    {"etex", "etex", "etex.ini", "cp227.tcx", Level::extended},
    {"ltx", "etex", "etex.ini", "cp227.tcx", Level::ltx},
    {"latex", "latex", "latex.ini", "cp227.tcx", Level::ltx}}};
@y
inline constexpr std::array<FormatRecipe, 1> standard_formats{{
    {"tex", "tex", "tex.ini", "", Level::compatibility}}};
@z
