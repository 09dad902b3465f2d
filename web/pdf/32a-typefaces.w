@* From \TeX's fonts to a page's.
This module works out, once for each font, what a content stream needs to know about it.
|typefaces.use(font)| gives its |Typeface|, with the resource that will bring its shapes into the
file (part~32b).

@(typefaces.hpp@>=
#pragma once
#include "data/font-loading.hpp"
#include "pdf/contents.hpp"
#include "pdf/font-resources.hpp"

namespace weftex {
@<What typefaces use@>
struct FontInUse {
  Typeface face;
  FontResource& resource;
};

class Typefaces : TypefacesUses {
public:
  explicit Typefaces(TypefacesUses uses) : TypefacesUses(uses) {}
  FontInUse& use(FontId font);
  FontInUse& use_for_spaces();
  void choose_space_font(std::string name);
  void show_state(State& state);

private:
  Typeface describe(FontId font, const FontResource& resource) const;
  std::vector<std::unique_ptr<FontInUse>> known;
  std::string space_font_name = "dummy-space";
  FontId space_font = FontId::null;
};
}

@ The |loader| is needed only for the font of invisible spaces.

@<What typefaces use@>=
struct TypefacesUses {
  PdfErrors& complaints;
  const Fonts& fonts;
  FontLoader& loader;
  FontResources& resources;
  const std::string& suffix;  // of the names of resources
};

@ A document can change a font's parameters at any time, so those are looked at on each use.

@c
#include "pdf/typefaces.hpp"

namespace weftex {
FontInUse& Typefaces::use(FontId font) {
  const auto index = static_cast<std::size_t>(font);
  if (index >= known.size()) known.resize(index + 1);
  if (!known[index]) {
    FontResource& resource = resources.use(font);
    known[index] = std::make_unique<FontInUse>(FontInUse{describe(font, resource), resource});
  }
  using namespace font_parameter;
  Typeface& face = known[index]->face;
  face.least_gap = fonts.parameter(font, space) - fonts.parameter(font, space_shrink);
  face.least_rise = 2 * fonts.parameter(font, x_height);
  return *known[index];
}

@ The file gives a character's width in ten-thousandths of the size, and the viewer moves by that.

@c
Typeface Typefaces::describe(FontId font, const FontResource& resource) const {
  const Font& metrics = fonts[font];
  Typeface face;
  face.selection =
      (PdfText() << "/F" << resource.name << suffix << ' ' << resource.size_for_tf << " Tf").bytes;
  face.size = std::max(resource.size, Scaled{1});
  if (metrics.lineage.kind == FontLineage::Kind::auto_expanded)
    face.expansion = metrics.lineage.amount;
  for (int code = metrics.first_char; code <= metrics.last_char; ++code) {
    const Scaled width = face.widths[code] = metrics.glyphs[code].width;
    face.advances[code] = resource.is_bitmap ? resources.bitmap_advance(font, width)
                                             : in_parts_of_size(width, face, 4).covered;
  }
  return face;
}

@ Invisible spaces come from a font that has nothing else, at a size of one big point.

@c
void Typefaces::choose_space_font(std::string name) {
  space_font_name = std::move(name);
  space_font = FontId::null;
}

FontInUse& Typefaces::use_for_spaces() {
  if (space_font == FontId::null) {
    const std::optional<FontId> font = loader.load("", space_font_name, {.at = {65782}});
    if (!font) complaints.fail("font", "cannot load " + space_font_name + ", the font of spaces");
    resources.always_map_to_unicode(space_font = *font);
  }
  FontInUse& spaces = use(space_font);
  (*spaces.resource.used)[' '] = true;
  return spaces;
}
}
