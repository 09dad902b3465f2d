@* The catalogue and the trailer.
A viewer finds everything from two objects, which the {\it trailer\/} at the end of the file names.
The {\it catalogue\/} leads to the pages, the outline and the names. The {\it information\/} says
who made the file, and when. This module writes the two, with whatever the document has added by
\.{\\pdfcatalog}, \.{\\pdfinfo} and their kin.

@(catalogue.hpp@>=
#pragma once
#include "base/host.hpp"
#include "data/equivalents.hpp"
#include "pdf/pdf-file.hpp"

namespace weftex {
@<What a catalogue uses@>
@<The roots of a document@>
class Catalogue : CatalogueUses {
public:
  explicit Catalogue(CatalogueUses uses) : CatalogueUses(uses) {}
  std::string entries, information, trailer;
  std::optional<std::string> names, identity;
  ObjectNumber open_action = 0;
  std::string write(Roots roots, const std::string& file_name);  // gives the trailer's entries
  void show_state(State& state);

private:
  ObjectNumber write_information();
};

std::string pdf_banner();
bool mentions(std::string_view entries, std::string_view key);
}

@ The catalogue is written last, when the trees that it leads to have their numbers.

@<The roots of a document@>=
struct Roots {
  ObjectNumber pages = 0, outlines = 0, destinations = 0, threads = 0;  // zero if there are none
};

@ The |host| gives the date of the file.

@<What a catalogue uses@>=
struct CatalogueUses {
  Host& host;
  const Equivalents& equivalents;
  PdfFile& file;
};

@ We leave out an entry of ours if the document seems to have given its own. We do not parse its
text; a key counts if it occurs anywhere but at the very end, where it could have no value.

@c
#include "pdf/catalogue.hpp"
#include "base/digest.hpp"

namespace weftex {
bool mentions(std::string_view entries, std::string_view key) {
  return entries.substr(0, entries.size() - 1).find(key) != std::string_view::npos;
}

std::string pdf_banner() {
  return (PdfText() << "This is WefTeX, Version " << tex_version << '-' << etex_version
                    << etex_revision << '-' << program_version).bytes;
}

@ Both dates are that of the job's start, so \.{SOURCE\_DATE\_EPOCH} fixes them.

@c
ObjectNumber Catalogue::write_information() {
  const std::string date = '(' + host.start_time().creation_date + ')';
  PdfText text;
  const auto offer = [&](std::string_view key, const std::string& value) {
    if (!mentions(information, key)) text << key << ' ' << value << '\n';
  };
  text << "<<\n" << information << '\n';
  offer("/Producer", "(WefTeX-" + std::string(program_version) + ')');
  offer("/Creator", "(TeX)");
  if (equivalents[Integer::omit_date] == 0)
    for (const char* const key : {"/CreationDate", "/ModDate"}) offer(key, date);
  offer("/Trapped", "/False");
  const bool has_underscore =
      equivalents[Integer::ptex_underscore] > 0 || file.options().major_version > 1;
  if (equivalents[Integer::suppress_ptex_info] % 2 == 0)
    text << "/PTEX" << (has_underscore ? '_' : '.') << "Fullbanner (" << pdf_banner() << ")\n";
  return file.add((text << ">>").bytes, PdfFile::Rank::information);
}

@ A file's \.{/ID} is two checksums: one for the document and one for this revision of it, which for
us are the same. \.{\\pdftrailerid} says what to take the sum of, and an empty one leaves it out.

@c
std::string Catalogue::write(Roots roots, const std::string& file_name) {
  const auto entry = [](std::string_view key, ObjectNumber object) {
    return object == 0 ? "" : (PdfText() << key << ' ' << Reference{object} << '\n').bytes;
  };
  ObjectNumber name_trees = 0;
  if (roots.destinations != 0 || names)
    name_trees =
        file.add("<<\n" + entry("/Dests", roots.destinations) + names.value_or("") + "\n>>");
  const ObjectNumber root = file.add("<<\n/Type /Catalog\n" + entry("/Pages", roots.pages)
      + entry("/Threads", roots.threads) + entry("/Outlines", roots.outlines)
      + entry("/Names", name_trees) + entries + '\n' + entry("/OpenAction", open_action) + ">>");
  PdfText text;
  text << entry("/Root", root);
  if (equivalents[Integer::omit_info] == 0) text << entry("/Info", write_information());
  text << trailer << '\n';
  if (identity != "") {
    const std::string sum =
        to_hex(md5(identity.value_or(host.start_time().creation_date + file_name)));
    text << "/ID [<" << sum << "> <" << sum << ">]";
  }
  return text.bytes;
}
}
