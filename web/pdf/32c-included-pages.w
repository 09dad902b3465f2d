@* A page as a picture.
A page of another PDF file becomes a {\it form\/} in ours: a stream of drawing commands with its own
resources, which can be shown anywhere at any scale. Nothing is drawn or redrawn, so the figure
stays as sharp as it was. |include_page| writes an object like
$$\vbox{\halign{#\hfil\cr
\.{<< /Type /XObject /Subtype /Form /BBox [0 0 200 120]}\cr
\.{/Resources << /Font << /F1 12 0 R >> >> /Filter /FlateDecode >>}\cr}}$$
and then all the objects that it needs. Links and other annotations are left behind.

@(included-pages.hpp@>=
#pragma once
#include "pdf/page-trees.hpp"
#include "pdf/replacing-fonts.hpp"

namespace weftex {
@<What it takes to include a page@>
void include_page(const Inclusion& job, PageList& tree, Renumbering& numbers);
}

@ The page's group is to be written as the object |shared_group|, if that is not zero. The form gets
{\it notes\/} of where it came from, unless bits of \.{\\pdfsuppressptexinfo} forbid them.

@<What it takes to include a page@>=
struct Inclusion {
  PdfFile& file;
  ObjectNumber object;
  std::string_view path, attributes;
  std::int32_t page;
  int box;
  ObjectNumber shared_group = 0;
  bool allows_many_groups = false;
  std::int32_t omitted_notes = 0;
  std::string_view note_prefix = "/PTEX.";
  TakeBytes say = {}, warn = {};  // to the log
  FindOwnFont find_own_font = {};
};

@ The dictionary is put together in |entries|.

@c
#include "pdf/included-pages.hpp"
#include "pdf/foreign-streams.hpp"
#include "pdf/long-streams.hpp"
#include <cmath>

namespace weftex {
namespace {
using Kind = Foreign::Kind;

struct Includer {
  void put_notes();
  void put_geometry();
  void put_page_entries();
  void put_resources();
  void put_fonts(const Foreign& fonts);
  void write_contents();
  void warn(const std::string& text) const { job.warn("PDF inclusion: " + text); }

  const Inclusion& job;
  PdfReader& reader;
  const ForeignPage& page;
  Copier& copier;
  FontReplacer replacer{copier, job.find_own_font};
  PdfText entries = {};
};

@ With the notes, a program can trace a figure back to its file, and learn its title and author.

@c
void Includer::put_notes() {
  if ((job.omitted_notes & 2) == 0) put_string(entries << job.note_prefix << "FileName ", job.path);
  if ((job.omitted_notes & 4) == 0) entries << job.note_prefix << "PageNumber " << job.page;
  const Foreign information = reader.trailer()["Info"];
  if ((job.omitted_notes & 8) == 0 && information.kind == Kind::reference)
    copier.put(entries << job.note_prefix << "InfoDict ", information);
}

@ A viewer turns a page that has a \.{/Rotate}, but a form must turn itself, by its \.{/Matrix}.
This also moves the turned box so that its lower left corner is where the old one was.

@c
void Includer::put_geometry() {
  const auto put_numbers = [&](std::string_view key, std::initializer_list<double> numbers) {
    entries << key << " [";
    for (const double number : numbers) entries << ' ' << Fixed{std::llround(number * 1e8), 8};
    entries << ']';
  };
  const auto [left, bottom, right, top] = page.box(job.box);
  if (page.rotation != 0 && page.rotation % 90 == 0)
    job.say(", page is rotated " + std::to_string(page.rotation) + " degrees");
  if (page.rotation == 90) put_numbers("/Matrix", {0, -1, 1, 0, left - bottom, bottom + right});
  if (page.rotation == 180) put_numbers("/Matrix", {-1, 0, 0, -1, left + right, bottom + top});
  if (page.rotation == 270) put_numbers("/Matrix", {0, 1, -1, 0, left + top, bottom - left});
  put_numbers("/BBox", {left, bottom, right, top});
}

@ A few entries mean the same in a form as in a page. Two groups on one page may blend in different
colour spaces, which is worth a warning.

@c
void Includer::put_page_entries() {
  const Kind metadata = page.entries["Metadata"].kind;
  if (metadata != Kind::null && metadata != Kind::reference)
    warn("/Metadata must be indirect object");
  for (const char* const key : {"LastModified", "Metadata", "PieceInfo", "SeparationInfo"})
    if (page.entries[key].kind != Kind::null) copier.put_entry(entries, key, page.entries[key]);
  if (job.shared_group != 0) entries << "/Group " << Reference{job.shared_group};
  else if (page.entries["Group"].kind != Kind::null) {
    if (!job.allows_many_groups) warn("multiple pdfs with page group included in a single page");
    copier.put_entry(entries, "Group", page.entries["Group"]);
  }
}

@ Resources come in kinds, each a dictionary from the names that the drawing commands use to the
things that they mean. Only the list of procedure sets is an array.

@c
void Includer::put_resources() {
  if (!page.resources.is_dictionary())
    return warn("/Resources missing. 'This practice is not recommended' (PDF Ref)");
  entries << "/Resources <<";
  for (const std::string& key : page.resources.ranked_keys()) {
    const Foreign kind = reader.resolve(page.resources[key]);
    const std::string what = "(key '" + key + "', type <" + kind.kind_name() + ">); ignored.";
    const Kind expected = key == "ProcSet" ? Kind::array
                          : key == "Subtype" ? Kind::name : Kind::dictionary;
    if (key == "Font" && kind.is_dictionary()) put_fonts(kind);
    else if (kind.kind == expected) copier.put_entry(entries, key, kind);
    else if (key == "Subtype") warn("Subtype in Resources dict is not a name " + what);
    else warn("invalid other resource which is no dict " + what);
  }
  entries << ">>";
}

void Includer::put_fonts(const Foreign& fonts) {
  entries << "/Font <<";
  for (const std::string& name : fonts.ranked_keys()) {
    replacer.consider(fonts[name]);
    copier.put_entry(entries, name, fonts[name]);
  }
  entries << ">>";
}

@ The commands of a page may be in one stream, which we copy as it is; in several, which a form
cannot have, so that they must be decoded and joined; or in none, if the page is blank.

@c
void Includer::write_contents() {
  const Foreign contents = reader.resolve(page.entries["Contents"]);
  if (contents.kind == Kind::stream) @<Copy the one stream of commands, and return@>
  if (contents.kind != Kind::array && contents.kind != Kind::null)
    throw BadPicture{"the PDF file is damaged: the page's contents are not a stream"};
  LongStream commands(job.file);
  std::uint64_t length = 0;
  for (const Foreign& link : contents.items) {
    const Foreign part = reader.resolve(link);
    if (part.kind != Kind::stream)
      throw BadPicture{"the PDF file is damaged: a part of the page's contents is missing"};
    if (&link != contents.items.data()) commands.add("\n");
    const std::string data = decoded_data(reader, part);
    check_limit(length += data.size(), most_decoded_bytes, "decoded bytes in a page of a PDF file");
    commands.add(data);
  }
  commands.write(job.object, entries.bytes);
}
}

@ An entry \.{/F} would mean that the data is in yet another file.

@<Copy the one stream of commands, and return@>= {
  if (contents["F"].kind != Kind::null)
    throw BadPicture{"PDF inclusion: Unsupported external stream"};
  for (const char* const key : {"Filter", "DecodeParms"})
    if (contents["Filter"].kind != Kind::null && contents[key].kind != Kind::null)
      copier.put_entry(entries, key, reader.resolve(contents[key]));
  return job.file.write_stream(job.object, entries.bytes, checked_data(reader, contents),
                               PdfFile::Packing::as_given);
}

@ The objects that have been mentioned follow the form.

@c
void include_page(const Inclusion& job, PageList& tree, Renumbering& numbers) {
  const ForeignPage page = tree.page(job.page);
  Copier copier(tree.reader(), job.file, numbers);
  Includer form{job, tree.reader(), page, copier};
  form.entries << job.attributes << "\n/Type /XObject /Subtype /Form /FormType 1 ";
  form.put_notes();
  form.put_geometry();
  form.put_page_entries();
  form.put_resources();
  form.write_contents();
  copier.write_waiting();
  form.replacer.write_encodings();
  if (job.shared_group != 0)
    copier.write(job.shared_group, tree.reader().resolve(page.entries["Group"]));
  copier.write_waiting();
}
}
