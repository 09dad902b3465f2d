@* Loading fonts.
This module fetches a font's metrics and adds them to the table of fonts. It serves \.{\\font}, and
also the PDF back end, which needs fonts that the document has never named. A font is loaded once
for each size: |loader.load("", "cmr10", {.at = points(12)})| gives the same font every time.

@(font-loading.hpp@>=
#pragma once
#include "base/host.hpp"
#include "data/equivalents.hpp"
#include "data/tfm.hpp"

namespace weftex {
struct FontLoaderUses {
  Host& host;
  Fonts& fonts;
  const Equivalents& equivalents;
};

class FontLoader : FontLoaderUses {
public:
  enum class Failure : std::uint8_t { missing, long_name, damaged };
  explicit FontLoader(FontLoaderUses uses) : FontLoaderUses(uses) {}
  std::optional<FontId> find(std::string_view area, std::string_view name, FontSize size) const;
  std::optional<FontId> load(std::string_view area, std::string_view name, FontSize size,
                             Failure* failure = nullptr);
};
}

@ Fonts are alike if they have the same name, area and size, however that size was given. One that
has been made from another font does not count.

@c
#include "data/font-loading.hpp"

namespace weftex {
std::optional<FontId> FontLoader::find(std::string_view area, std::string_view name,
                                       FontSize size) const {
  for (std::size_t index = 1; index < fonts.size(); ++index) {
    const auto id = static_cast<FontId>(index);
    const Scaled wanted = size.at > zero_pt
                              ? size.at
                              : times_ratio(fonts[id].design_size, size.magnification, 1000).value;
    if (fonts[id].size == wanted && fonts.name(id) == name && fonts.area(id) == area &&
        fonts[id].lineage.kind == FontLineage::Kind::original)
      return id;
  }
  return std::nullopt;
}

@ A DVI file has one byte each for the lengths of the area and the name.

@c
std::optional<FontId> FontLoader::load(std::string_view area, std::string_view name, FontSize size,
                                       Failure* failure) {
  if (const std::optional<FontId> known = find(area, name, size)) return known;
  const InputFile found = host.open_input(std::string(area).append(name), InputUse::metrics);
  const bool fits = area.size() < 256 && name.size() < 256;
  if (found.source && fits)
    if (std::optional<FontMetrics> metrics = parse_tfm(read_all(*found.source), size)) {
      metrics->font.hyphen_char = equivalents[Integer::default_hyphen_char];
      metrics->font.skew_char = equivalents[Integer::default_skew_char];
      return fonts.add(*metrics, area, name);
    }
  if (failure != nullptr)
    *failure = !fits ? Failure::long_name : found.source ? Failure::damaged : Failure::missing;
  return std::nullopt;
}
}
