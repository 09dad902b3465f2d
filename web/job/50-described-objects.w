@* PDF objects, described.
A preamble that is dumped as a format may have made objects, forms and pictures, and its macros
remember their numbers. This module describes those, so that the numbers still mean the same in
each job that loads the format. They lie in no arena, so such a format is always built from its
description. What was written \.{\\immediate}ly went into the file of the job that dumped, and is
lost, as it is in pdf\TeX.

@(described-objects.hpp@>=
#pragma once
#include "job/described-nodes.hpp"
#include "pdf/pdf-document.hpp"

namespace weftex {
@<What describing objects uses@>
class DescribedObjects : DescribedObjectsUses {
public:
  explicit DescribedObjects(DescribedObjectsUses uses) : DescribedObjectsUses(uses) {}
  void describe();
  bool build(Record& record);
  bool has_object_for(const WhatsitNode& node) const;

private:
  void numbering_fields(Record& record);
  void fields(Record& record, RawObject& object);
  void fields(Record& record, Form& form);
  static void size_fields(Record& record, Area& size);
};
}

@ An object holds token lists and a form holds a box, which |tokens| and |nodes| describe.

@<What describing objects uses@>=
struct DescribedObjectsUses {
  DescriptionWriter& writer;
  DescribedTokens& tokens;
  DescribedNodes& nodes;
  PageState& page;
  PdfFile& file;
  OwnObjects& own;
  Pictures& pictures;
};

@ The first record says how many numbers have been given out, and what \.{\\pdflastobj} and its kin
are.

@c
#include "job/described-objects.hpp"
#include "job/described-pictures.hpp"

namespace weftex {
void DescribedObjects::numbering_fields(Record& record) {
  ObjectNumber count = file.count();
  record.field("count", count, 0);
  while (file.count() < count) file.reserve();
  for (const auto& [name, result] : {std::pair{"last object", PdfResult::object},
           {"last form", PdfResult::form}, {"last picture", PdfResult::picture}})
    record.field(name, page.pdf_results[static_cast<std::size_t>(result)]);
}

void DescribedObjects::size_fields(Record& record, Area& size) {
  record.field("width", size.width.sp);
  record.field("height", size.height.sp);
  record.field("depth", size.depth.sp);
}

@ As elsewhere, one function serves for both directions.

@c
void DescribedObjects::fields(Record& record, RawObject& object) {
  record.field("defined", object.is_defined);
  record.field("written", object.is_written);
  record.field("stream", object.is_stream);
  record.field("file", object.is_file);
  tokens.list_field(record, "attributes", object.attributes);
  tokens.list_field(record, "data", object.data);
}

void DescribedObjects::fields(Record& record, Form& form) {
  record.field("name", form.name);
  size_fields(record, form.size);
  nodes.box_field(record, form.box);
  tokens.list_field(record, "attributes", form.attributes);
  tokens.list_field(record, "resources", form.resources);
}

@ A format with no objects has none of these records.

@c
void DescribedObjects::describe() {
  if (file.count() == 0) return;
  Record numbering("pdf objects");
  numbering_fields(numbering);
  writer.add(numbering);
  const auto describe_all = [&](std::string_view kind, auto& table) {
    for (auto& [number, entry] : table) {
      Record record(kind);
      fields(record.put("object", number), entry);
      writer.add(record);
    }
  };
  describe_all("raw object", own.raw);
  describe_all("form object", own.forms);
  describe_pictures(writer, pictures);
}

@ An object's number must have been given out, and can stand for only one object of its kind.

@c
bool DescribedObjects::build(Record& record) {
  const auto build_in = [&](auto& table) {
    const auto number = static_cast<ObjectNumber>(record.number("object", 1, file.count()));
    insist(table.count(number) == 0, "two objects with one number");
    fields(record, table[number]);
  };
  if (record.kind() == "pdf objects") numbering_fields(record);
  else if (record.kind() == "raw object") build_in(own.raw);
  else if (record.kind() == "form object") build_in(own.forms);
  else return build_picture(record, pictures, file.count());
  return true;
}

@ The objects come before any list of nodes, so a whatsit can be checked as soon as it is built.

@c
bool DescribedObjects::has_object_for(const WhatsitNode& node) const {
  const auto object = [&] { return node.as<ObjectNode>().object; };
  switch (node.action) {
  case Whatsit::object: return own.raw.contains(object());
  case Whatsit::form: return own.forms.contains(object());
  case Whatsit::picture: return pictures.find(object()) != nullptr;
  case Whatsit::annotation: case Whatsit::start_link:
    return object() > 0 && object() <= file.count();
  default: return true;
  }
}
}
