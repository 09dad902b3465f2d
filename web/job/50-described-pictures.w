@* Pictures, described.
This module describes the pictures that a preamble has read with \.{\\pdfximage}. A record holds
what was asked and what was learnt, but not the picture itself: as in pdf\TeX, its file must still
be there when a job shows it.

@(described-pictures.hpp@>=
#pragma once
#include "job/descriptions.hpp"
#include "pdf/pictures.hpp"

namespace weftex {
void describe_pictures(DescriptionWriter& writer, const Pictures& pictures);
bool build_picture(Record& record, Pictures& pictures, ObjectNumber highest);
}

@ The box of a page is named by its keyword.

@c
#include "job/described-pictures.hpp"

namespace weftex {
namespace {
std::string_view word_for(PageBox box) {
  switch (box) {
  case PageBox::unspecified: return "unspecified";
  case PageBox::media: return "mediabox";
  case PageBox::crop: return "cropbox";
  case PageBox::bleed: return "bleedbox";
  case PageBox::trim: return "trimbox";
  case PageBox::art: return "artbox";
  }
  return {};
}

void text_field(Record& record, std::string_view name, std::string& text) {
  if (record.is_loading()) text = record.text(name);
  else record.put(name, text);
}

@ A page that was asked for by name has its number by now, and the size is the final one.

@c
void picture_fields(Record& record, KeptPicture& picture) {
  auto& [request, facts, is_written] = picture;
  text_field(record, "file", request.file);
  text_field(record, "attributes", request.attributes);
  record.field("page", request.page);
  record.field("colour space", request.colour_space);
  record.choice("box", request.box, word_for);
  record.field("written", is_written);
  record.field("name", facts.name, 1);
  record.field("width", facts.size.width.sp);
  record.field("height", facts.size.height.sp);
  record.field("depth", facts.size.depth.sp);
  record.field("pages", facts.pages);
  record.field("colour depth", facts.colour_depth);
  record.field("left", facts.bounds[0].sp);
  record.field("bottom", facts.bounds[1].sp);
  record.field("right", facts.bounds[2].sp);
  record.field("top", facts.bounds[3].sp);
}
}

@ A picture's object must be one of those that have been given out.

@c
void describe_pictures(DescriptionWriter& writer, const Pictures& pictures) {
  for (auto& [object, picture] : pictures.to_keep()) {
    Record record("picture");
    picture_fields(record.put("object", object), picture);
    writer.add(record);
  }
}

bool build_picture(Record& record, Pictures& pictures, ObjectNumber highest) {
  if (record.kind() != "picture") return false;
  const auto object = static_cast<ObjectNumber>(record.number("object", 1, highest));
  KeptPicture picture;
  picture_fields(record, picture);
  pictures.restore(object, std::move(picture));
  return true;
}
}
