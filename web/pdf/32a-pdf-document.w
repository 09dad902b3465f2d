@* A PDF document.
This module is the |Output| that makes a PDF file, and owns all the parts of part~32a. It opens the
file, has a |Drawing| made of each page, and writes the objects that go with it. At the end come the
fonts, and all that could not be known sooner.

\figure{pdf-graph}

@(pdf-document.hpp@>=
#pragma once
#include "data/save-stack.hpp"
#include "output/shipping.hpp"
#include "pdf/catalogue.hpp"
#include "pdf/drawing.hpp"
#include "pdf/outlines.hpp"
#include "pdf/trees.hpp"

namespace weftex {
class JobFiles;
@<What a document uses@>
class PdfDocument final : public Output, PdfDocumentUses {
public:
  explicit PdfDocument(PdfDocumentUses uses) : PdfDocumentUses(uses) {}
  void prepare_page() override;
  Sheet begin_page(const BoxNode& box, const PageFacts& facts) override;
  void end_page() override;
  void write_remainder() override;
  void finish() override;
  void show_state(State& state);
  void start_file();
  void check_version();
  void write_form(ObjectNumber object);
  @<The parts of a document@>
private:
  @<The page in hand@>
};
}

@ The file itself, its fonts and its pictures are made by the engine, and handed to us. Pages reach
us by way of the |choice| between DVI and PDF.

@<What a document uses@>=
struct PdfDocumentUses {
  Host& host;
  Printer& out;
  Errors& errors;
  PdfErrors& complaints;
  TokenStore& store;
  NodePool& nodes;
  const Fonts& fonts;
  Equivalents& equivalents;
  TokenDisplay& display;
  SaveStack& saves;
  ErrorScene& input;
  JobFiles& job_files;
  WhatsitActions& actions;
  Shipper& shipper;
  Output& choice;
  FontLoader& font_loader;
  PdfFile& file;
  FontResources& font_resources;
  VirtualFonts& virtual_fonts;
  Pictures& pictures;
};

@ Each of these parts has had a module of its own. They are public, because the commands of part~53c
work on them directly.

@<The parts of a document@>=
std::string suffix;
bool has_real_spaces = false;
Typefaces typefaces{{complaints, fonts, font_loader, font_resources, suffix}};
OwnObjects own{{host, out, complaints, store, nodes, display, file}};
ColourStacks colours{complaints};
Transforms transforms{complaints};
Paper paper{transforms};
Targets targets{{file, store, display}};
Annotations annotations{{complaints, file, nodes, equivalents, paper, targets}};
Destinations destinations{{out, input, complaints, file, equivalents, paper, targets}};
Threads threads{{complaints, file, equivalents, paper, targets}};
Outlines outlines{file, targets};
Catalogue catalogue{{host, equivalents, file}};
PageTree pages{file};

@ A {\it sheet\/} is a page or a form. A page's forms are drawn while the page is being finished,
and theirs in turn, so several sheets can be in the making at once. Each has its own |Sketch|: a
drawing, and the numbers of the objects that it will become.

@<The page in hand@>=
struct Sketch {
  std::optional<Drawing> drawing;
  ObjectNumber resources = 0, contents = 0;
};
class FormOutput;
std::int32_t checked_version(Integer name, std::int32_t least, std::int32_t most, int usual);
void begin_drawing(Sketch& sketch, Point lower_left, bool is_page);
std::string end_drawing(Sketch& sketch, bool is_page);
void write_used_objects(const Drawing& drawing);
void write_resources(const Sketch& sketch, std::string_view given);
void write_page_object();
template <class Step> void unless_aborted(Step step);
void complete_file();
void end_without_pages();

std::string file_name, trailer;
bool has_begun_drawing = false;
Sketch page;

@*1 Starting the file. |start_file| is called when the first object is written, and |check_version|
for each later one.

@c
#include "pdf/pdf-document.hpp"
#include "base/checksums.hpp"
#include "syntax/job-files.hpp"

namespace weftex {
void PdfDocument::start_file() {
  const auto within = [&](Integer name, int most) {
    return std::clamp(equivalents[name], 0, most);
  };
  PdfOptions options{.major_version = checked_version(Integer::major_version, 1, INT32_MAX, 1),
      .minor_version = checked_version(Integer::minor_version, 0, 9, 4),
      .object_packing = within(Integer::object_compress_level, 3),
      .is_draft = within(Integer::draft_mode, 1) != 0,
      .gamma = within(Integer::gamma, 1000000),
      .image_gamma = within(Integer::image_gamma, 1000000),
      .has_high_colour = within(Integer::image_high_colour, 1) != 0,
      .applies_gamma = within(Integer::image_apply_gamma, 1) != 0,
      .copies_fonts = within(Integer::inclusion_copy_fonts, 1) != 0,
      .compression = &equivalents.cell(slot(Integer::compress_level)).value};
  if (!options.is_at_least(5) && std::exchange(options.object_packing, 0) > 0)
    complaints.warn("Object streams", "\\pdfobjcompresslevel > 0 requires PDF-1.5 or greater. "
                                      "Object streams disabled now.");
  OutputFile opened;
  if (options.is_draft) options.object_packing = 0;
  else opened = job_files.open_for_job(".pdf", OutputUse::pdf);
  file_name = opened.name;
  file.start(std::move(opened.sink), options);
}

@ There are versions 1.0 to 1.7 and 2.0; we accept any that has their form.

@c
std::int32_t PdfDocument::checked_version(Integer name, std::int32_t least, std::int32_t most,
                                          int usual) {
  if (const std::int32_t given = equivalents[name]; given < least || given > most) {
    errors.headline() << "pdfTeX error (invalid pdf"
                      << (name == Integer::major_version ? "major" : "minor") << "version)"
                      << new_line;
    errors.conclude_with_number(given, "No version of PDF has such a number, so "
                                           + std::to_string(usual) + " has been used instead.");
    equivalents.overwrite(name, usual);
  }
  return equivalents[name];
}

void PdfDocument::check_version() {
  if (equivalents[Integer::major_version] != file.options().major_version ||
      equivalents[Integer::minor_version] != file.options().minor_version)
    complaints.fail("setup", "PDF version cannot be changed after data is written to the PDF file");
}

@ The first page or form fixes the number of decimals, the printer for which bitmaps are drawn, and
the suffix of resources.

@c
void PdfDocument::prepare_page() {
  if (std::exchange(has_begun_drawing, true)) return;
  file.expect_object();
  saves.checked_magnification();
  paper.decimals = std::clamp(equivalents[Integer::decimal_digits], 0, 4);
  if (equivalents[Integer::pk_resolution] == 0) equivalents.overwrite(Integer::pk_resolution, 72);
  font_resources.bitmaps().choose_printer(
      equivalents[Integer::pk_resolution], targets.text_of(equivalents[Toks::pk_mode]),
      paper.decimals);
  if (equivalents[Integer::unique_resource_names] <= 0) return;
  constexpr std::string_view digits =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  for (std::uint64_t sum = checksum(host.start_time().creation_date + file_name); suffix.size() < 6;
       sum /= digits.size())
    suffix += digits[sum % digits.size()];
}

@*1 What pages and forms share. Each has a content stream, and a dictionary of resources.

@c
void PdfDocument::begin_drawing(Sketch& sketch, Point lower_left, bool is_page) {
  check_version();
  sketch.resources = file.reserve();
  pictures.begin_sheet();
  sketch.drawing.emplace(DrawingUses{out, complaints, fonts, actions, virtual_fonts, typefaces,
                                     pictures, own, colours, transforms, paper, targets,
                                     annotations, destinations, threads, suffix, has_real_spaces},
                         lower_left, is_page);
}

std::string PdfDocument::end_drawing(Sketch& sketch, bool is_page) {
  sketch.drawing->contents.end_text();
  transforms.end_sheet(is_page);
  return std::move(sketch.drawing->contents.text.bytes);
}

@ When a sheet is finished, the objects, forms and pictures that it uses are written, unless they
have been already. Its resources begin with any that the document has |given|.

@c
void PdfDocument::write_used_objects(const Drawing& drawing) {
  for (const ObjectNumber object : drawing.raw_objects) own.write_raw(object);
  for (const ObjectNumber form : drawing.forms) write_form(form);
  for (const ObjectNumber picture : drawing.pictures_used) pictures.write(picture);
}

void PdfDocument::write_resources(const Sketch& sketch, std::string_view given) {
  const std::int32_t omits = equivalents[Integer::omit_procset];
  const bool has_sets = omits < 0 || (omits == 0 && file.options().major_version < 2);
  file.begin(sketch.resources) << "<<\n" << given << '\n' << sketch.drawing->resources(has_sets)
                               << ">>";
  file.end();
}

@*1 Pages. The box hangs from a point that is \.{\\pdfhorigin} and \.{\\pdfvorigin} from the top
left corner, plus the usual offsets. Paper of no stated size has the same margins on the far
sides.

@c
Sheet PdfDocument::begin_page(const BoxNode& box, const PageFacts&) {
  const Point start{equivalents[Dimension::horizontal_origin] + equivalents[Dimension::hoffset],
                    equivalents[Dimension::vertical_origin] + equivalents[Dimension::voffset]};
  const Scaled width = equivalents[Dimension::page_width];
  const Scaled height = equivalents[Dimension::page_height];
  paper.width = width != zero_pt ? width : box.width + 2 * start.h;
  paper.height = height != zero_pt ? height : box.height + box.depth + 2 * start.v;
  paper.magnification = saves.checked_magnification();
  begin_drawing(page, {zero_pt, paper.height}, true);
  paper.page = targets.pages[pages.size() + 1].object;
  page.contents = file.reserve();
  Contents& contents = page.drawing->contents;
  if (const Fixed scale{paper.magnification, 3}; scale.count != 1000)
    contents.text << scale << " 0 0 " << scale << " 0 0 cm\n";
  colours.start_page(contents, {start.h, start.v + box.height});
  return {*page.drawing, start, {zero_pt, paper.height}, "pdf"};
}

@ The order of these steps decides which numbers later objects get.

@c
void PdfDocument::end_page() {
  file.write_stream(page.contents, "", end_drawing(page, true));
  write_page_object();
  write_used_objects(*page.drawing);
  annotations.write();
  destinations.write_those_of_page();
  threads.write_rectangles();
  write_resources(page, targets.text_of(equivalents[Toks::page_resources]));
  page.drawing.reset();
}

@ The page's own object ties the others together. Its \.{/MediaBox} is the size of the paper, unless
\.{\\pdfpageattr} gives one.

@c
void PdfDocument::write_page_object() {
  const std::string attributes = targets.text_of(equivalents[Toks::page_attributes]);
  PdfText& text = file.begin(paper.page);
  text << "<<\n/Type /Page\n/Contents " << Reference{page.contents} << "\n/Resources "
       << Reference{page.resources} << '\n';
  if (!mentions(attributes, "/MediaBox"))
    text << "/MediaBox [" << paper.spell({zero_pt, zero_pt, paper.width, paper.height}) << "]\n";
  targets.pages[pages.size() + 1].exists = true;
  text << attributes << "\n/Parent " << Reference{pages.add(paper.page)} << '\n';
  if (const ObjectNumber group = pictures.page_group())
    text << "/Group " << Reference{group} << '\n';
  annotations.list(text);
  threads.list(text);
  text << ">>";
  file.end();
}

@*1 Forms. A form is a stream, whose dictionary says how large it is. Its box starts at its own
corner.

@c
class PdfDocument::FormOutput final : public Output {
public:
  FormOutput(PdfDocument& owner, ObjectNumber number) : document(owner), object(number) {}
  void prepare_page() override { document.prepare_page(); }
  void finish() override {}
  Sheet begin_page(const BoxNode& box, const PageFacts&) override {
    document.choice.expect_page();
    corner = {box.width, box.height + box.depth};
    document.begin_drawing(sketch, {zero_pt, corner.v}, false);
    return {*sketch.drawing, {}, {zero_pt, corner.v}, "pdf"};
  }
  @<Ending a form@>

private:
  PdfDocument& document;
  ObjectNumber object;
  Point corner;
  Sketch sketch;
};

@ A form's box is walked just as a page is. It is given up in the process, so a form is written only
once.

@c
void PdfDocument::write_form(ObjectNumber object) {
  FormOutput output(*this, object);
  if (BoxNode* const box = std::exchange(own.forms.at(object).box, nullptr))
    shipper.ship_aside(box, output);
}

@ Whatever sticks out of the \.{/BBox} is cut off.

@<Ending a form@>=
void end_page() override {
  Form& form = document.own.forms.at(object);
  const int decimals = document.paper.decimals;
  PdfText entries;
  entries << "/Type /XObject\n/Subtype /Form\n" << document.own.take_text(form.attributes)
          << "\n/BBox [0 0 " << in_big_points(corner.h, decimals) << ' '
          << in_big_points(corner.v, decimals) << "]\n/FormType 1\n/Matrix [1 0 0 1 0 0]\n"
          << "/Resources " << Reference{sketch.resources};
  document.file.write_stream(object, entries.bytes, document.end_drawing(sketch, false));
  document.write_used_objects(*sketch.drawing);
  document.write_resources(sketch, document.own.take_text(form.resources));
}

@*1 The end of the file. A job that has been aborted leaves the old file as it was. So does one that
is aborted now, by a font that turns out to be missing.

@c
template <class Step> void PdfDocument::unless_aborted(Step step) {
  try {
    if (errors.history != History::aborted) step();
  } catch (const JobAborted&) {
    errors.history = History::aborted;
  }
}

void PdfDocument::finish() {
  unless_aborted([this] { complete_file(); });
  if (errors.history != History::aborted) return;
  file.drop();
  if (!complaints.has_stopped_short) out << fresh_line << "! ";
  out << " ==> Fatal error occurred, no output PDF file produced!";
}

@ The statistics are for the log alone.

@c
void PdfDocument::complete_file() {
  if (pages.size() == 0) end_without_pages();
  else if (file.options().is_draft)
    complaints.warn("", "\\pdfdraftmode enabled, not changing output pdf");
  else {
    const std::int64_t bytes = file.finish(trailer);
    print_file_name(out << fresh_line << "Output written on ", file_name);
    out << " (" << pages.size() << (pages.size() == 1 ? " page, " : " pages, ") << bytes
        << " bytes).";
  }
  file.drop();
  PdfText figures;
  figures << "\nPDF statistics:\n " << file.count() << " PDF objects\n " << file.packed_objects
          << " compressed objects within " << file.object_streams << " object streams\n "
          << destinations.named_count << " named destinations\n";
  out.write_to_log(figures.bytes);
}

@ Objects without a page make no document. If there was next to nothing in the file, pdf\TeX\ leaves
it there, empty. So do we, but an empty file never takes the place of an old one.

@c
void PdfDocument::end_without_pages() {
  out << fresh_line << "No pages of output.";
  file.drop();
  if (file.has_substance())
    return complaints.warn_about("", "dangling objects discarded, no output file produced.");
  if (file_name.empty()) return;
  const FileName name(std::string(job_files.job_name()) + ".pdf");
  if (const OutputFile empty = host.open_output(name.whole(), OutputUse::pdf); empty.sink)
    empty.sink->close();
}

@ Before |finish|, the job calls |write_remainder| for the fonts and all else that has waited for
the end. A link to a page that never came is left to point at nothing; the warnings go from the
highest page number down.

@c
void PdfDocument::write_remainder() {
  if (pages.size() == 0 || file.options().is_draft) return;
  unless_aborted([this] {
    for (const TargetTable::Entry* const entry : targets.pages.highest_first())
      if (!entry->second.exists)
        complaints.begin_warning("dest") << "Page " << entry->first.number
            << " has been referenced but does not exist!" << new_line << new_line;
    destinations.supply_missing(pages.first_page());
    font_resources.write_all();
    pictures.finish();
    const Roots roots{pages.write(targets.text_of(equivalents[Toks::pages_attributes])),
                      outlines.write(), destinations.write_name_tree(), threads.write()};
    trailer = catalogue.write(roots, file_name);
  });
}
}
