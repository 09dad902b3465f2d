@* Loading fonts.
This module gets a font from its name. A font is loaded once for each size, so a caller first asks
|loader.find("", "cmr10", size)|, and only then has the metric file read. Most fonts come from
\.{\\font}; at the pdftex level the engine also loads some of its own accord.

@(font-loading.hpp@>=
#pragma once
#include "base/errors.hpp"
#include "data/showing-tokens.hpp"
#include "data/tfm.hpp"

namespace weftex {
struct FontLoaderUses {
  Host& host;
  Printer& out;
  Errors& errors;
  Names& names;
  Fonts& fonts;
  const Equivalents& equivalents;
  TokenDisplay& display;
};

class FontLoader : FontLoaderUses {
public:
  explicit FontLoader(FontLoaderUses uses) : FontLoaderUses(uses) {}
  @<Finding and loading fonts@>
private:
  std::optional<FontId> read(std::string_view area, std::string_view name, FontSize size,
                             std::string_view& problem);
};
}

@ |load| finds a font or reads it, and fails in silence. |load_for| always reads. If it fails it
reports an error, in which the font is called by the |control| sequence that was to stand for it,
and gives \.{\\nullfont}. |obtain| finds a font or else reads it in that way, for no control
sequence at all.

@<Finding and loading fonts@>=
std::optional<FontId> find(std::string_view area, std::string_view name, FontSize size,
                           bool may_be_elastic = true) const;
std::optional<FontId> load(std::string_view area, std::string_view name, FontSize size);
FontId load_for(Token control, std::string_view area, std::string_view name, FontSize size);
FontId obtain(std::string_view name, Scaled size);
void give_identifier(FontId font, std::string_view name);

@ Fonts are alike if they have the same name, area and size, however that size was given. To
\.{\\font}, though, a font that takes part in expansion is like no other.

@c
#include "data/font-loading.hpp"

namespace weftex {
std::optional<FontId> FontLoader::find(std::string_view area, std::string_view name,
                                       FontSize size, bool may_be_elastic) const {
  for (std::size_t index = 1; index < fonts.size(); ++index) {
    const auto id = static_cast<FontId>(index);
    if (!may_be_elastic && fonts[id].elasticity.step != 0) continue;
    const Scaled wanted = size.at > zero_pt
                              ? size.at
                              : times_ratio(fonts[id].design_size, size.magnification, 1000).value;
    if (fonts[id].size == wanted && fonts.name(id) == name && fonts.area(id) == area) return id;
  }
  return std::nullopt;
}

FontId FontLoader::obtain(std::string_view name, Scaled size) {
  const std::optional<FontId> loaded = find("", name, {.at = size});
  return loaded ? *loaded : load_for(Token{Token::empty_name}, "", name, {.at = size});
}

@ Every font has an identifier, by which boxes show it. Until a document gives it a name, that is
the character with code zero.

@c
void FontLoader::give_identifier(FontId font, std::string_view name) {
  Token& identifier = fonts[font].identifier;
  if (identifier == no_token)
    identifier = names.make_frozen(name, Meaning(Command::select_font, font));
  else names.rename(identifier, name);
}

std::optional<FontId> FontLoader::read(std::string_view area, std::string_view name, FontSize size,
                                       std::string_view& problem) {
  const InputFile found = host.open_input(std::string(area).append(name), InputUse::metrics);
  const bool fits_in_dvi = area.size() < 256 && name.size() < 256;
  problem = !fits_in_dvi   ? "Metric (TFM) file name too long"
            : found.source ? "Bad metric (TFM) file"
                           : "Metric (TFM) file not found";
  if (!found.source || !fits_in_dvi) return std::nullopt;
  std::optional<FontMetrics> metrics = parse_tfm(read_all(*found.source), size);
  if (!metrics) return std::nullopt;
  metrics->font.hyphen_char = equivalents[Integer::default_hyphen_char];
  metrics->font.skew_char = equivalents[Integer::default_skew_char];
  const FontId font = fonts.add(*metrics, area, name);
  give_identifier(font, std::string(1, '\0'));
  return font;
}

@ The complaint repeats the request as it could have been typed.

@c
std::optional<FontId> FontLoader::load(std::string_view area, std::string_view name,
                                       FontSize size) {
  if (const std::optional<FontId> loaded = find(area, name, size)) return loaded;
  std::string_view problem;
  return read(area, name, size, problem);
}

FontId FontLoader::load_for(Token control, std::string_view area, std::string_view name,
                            FontSize size) {
  std::string_view problem;
  if (const std::optional<FontId> font = read(area, name, size, problem)) return *font;
  errors.headline() << "Font ";
  display.name(control);
  print_file_name(out << '=', std::string(area).append(name));
  if (size.at > zero_pt) out << " at " << size.at << "pt";
  else if (size.magnification != 1000) out << " scaled " << size.magnification;
  out << " not loadable: " << problem;
  errors.conclude(problem.starts_with("Bad")
                      ? "The font's metric file is damaged, or the size is too large. Text in this "
                        "font will be left out."
                      : "Check the name of the font, and that it is installed. Text in this font "
                        "will be left out.");
  return FontId::null;
}
}
