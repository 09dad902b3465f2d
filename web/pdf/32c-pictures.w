@* Pictures.
A picture gets onto a page in three steps. \.{\\pdfximage\{cat.png\}} has us |read| enough of the
file to know its size. \.{\\pdfrefximage} puts a whatsit in a list, and when that is shipped out we
|place| the picture, in a line of the page's contents such as
$$\.{q 144 0 0 96 72 600 cm /Im1 Do Q}$$
After the page we |write| the object that is called \.{/Im1} there. It is written once, however
often it is shown, and not at all if it is never shown. This module takes those steps for every kind
of file, and leaves the insides of each kind to the modules that follow.

\figure{picture-kinds}

@(pictures.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "pdf/pdf-file.hpp"
#include <map>

namespace weftex {
class Equivalents; class FontResources;
@<What is asked of a picture, and what is learnt@>
@<What pictures use@>
class Pictures {
public:
  explicit Pictures(PicturesUses given);
  ~Pictures();
  @<Reading, placing and writing pictures@>
  void show_state(State& state);
private:
  class Album;
  PicturesUses uses;
  std::unique_ptr<Album> album;
};
}

@ An included page may borrow a font of ours from the |font_resources|.

@<What pictures use@>=
struct PicturesUses {
  Host& host;
  Printer& out;
  PdfErrors& complaints;
  Equivalents& equivalents;
  PdfFile& file;
  FontResources& font_resources;
};

@ A request has what was said to \.{\\pdfximage}. A file may have many pages, and a page of a PDF
file has five {\it boxes\/} by which it can be cut out (\module{page-trees}). The three flags among
the facts decide the procedure sets of a page that shows the picture (\module{drawing}).

@<What is asked of a picture, and what is learnt@>=
enum class PageBox : std::uint8_t { unspecified, media, crop, bleed, trim, art };

struct PictureRequest {
  std::string file, attributes;
  std::optional<std::string> page_name;
  std::int32_t page = 1;
  ObjectNumber colour_space = 0;
  PageBox box = PageBox::unspecified;
  Area size;
};

struct PictureFacts {
  Area size;                       // no part of it is running
  std::int32_t name = 0;           // the 1 of \.{/Im1}
  std::int32_t pages = 1, colour_depth = 0;
  std::array<Scaled, 4> bounds{};  // left, bottom, right and top, for a page of a PDF file
  bool is_grey = false, is_coloured = false, is_indexed = false;
};

@ A format keeps this much of a picture. Its file is read again when a job first shows it.

@<What is asked of a picture, and what is learnt@>=
struct KeptPicture {
  PictureRequest request;
  PictureFacts facts;
  bool is_written = false;
};

@ |place| writes the six numbers before \.{cm}, for a lower left corner at |x| and |y|.

A page on which things are partly transparent should have a {\it group}, a dictionary that says in
which colour space they are blended. It takes that of the first picture to offer one. |begin_sheet|
is called when a page or a form begins, and |finish| at the end of the job.

@<Reading, placing and writing pictures@>=
const PictureFacts& read(ObjectNumber object, PictureRequest request);
const PictureFacts* find(ObjectNumber object) const;
void begin_sheet();
void place(PdfText& text, ObjectNumber object, Scaled width, Scaled total_height, Scaled x,
           Scaled y, int decimals, bool is_on_page = true);
ObjectNumber page_group() const;
void write(ObjectNumber object);
void finish();
std::map<ObjectNumber, KeptPicture> to_keep() const;
void restore(ObjectNumber object, KeptPicture kept);

@ All that we know about the job's pictures is in its \module{album}, which is made when it is first
needed.

@c
#include "pdf/album.hpp"
#include "data/equivalents.hpp"
#include "pdf/font-resources.hpp"
#include "pdf/jpeg.hpp"
#include "pdf/png.hpp"
#include <algorithm>
#include <cmath>

namespace weftex {
Pictures::Pictures(PicturesUses given) : uses(given) {}
Pictures::~Pictures() = default;

const PictureFacts& Pictures::read(ObjectNumber object, PictureRequest request) {
  if (!album) album = std::make_unique<Album>(uses);
  return album->read(object, std::move(request));
}

const PictureFacts* Pictures::find(ObjectNumber object) const {
  return album && album->pictures.contains(object) ? &album->pictures.at(object).facts : nullptr;
}

void Pictures::begin_sheet() {
  if (album) album->page_group = 0;
}

ObjectNumber Pictures::page_group() const { return album ? album->page_group : 0; }

@ These need no check: their objects come from whatsits or commands that have been found to name a
picture.

@c
void Pictures::place(PdfText& text, ObjectNumber object, Scaled width, Scaled total_height,
                     Scaled x, Scaled y, int decimals, bool) {
  album->place(text, album->pictures.at(object), width, total_height, x, y, decimals);
}

void Pictures::write(ObjectNumber object) { album->write(object, album->pictures.at(object)); }

void Pictures::finish() {
  if (!album) return;
  for (auto& [path, index] : album->jbig2_files) index.write_globals(uses.file);
}

@*1 Reading. A picture is sought like a document.

@c
std::unique_ptr<PictureFile> Pictures::Album::open(const std::string& name, std::string& path) {
  std::string unquoted = name;
  std::erase(unquoted, '"');
  InputFile input = host.open_input(unquoted, InputUse::picture);
  if (!input.source)
    complaints.fail_on("", "cannot find image file " + name
                               + (input.problem.empty() ? "" : ": " + input.problem));
  path = std::move(input.name);
  auto source = std::make_unique<PictureFile>(std::move(input.source), input.size);
  source->version = std::move(input.version);
  return source;
}

@ The first bytes of a file say what it is. If they do not, its name chooses the reader, which can
then explain what is wrong, or find a PDF file behind some lines of other matter.

@c
static PictureKind kind_of(PictureFile& source, std::string name) {
  if (source.size() < 8) throw BadPicture{"reading image file failed: it is too short"};
  const std::string_view start = source.part(0, 8);
  if (start.starts_with(jpeg_signature)) return PictureKind::jpeg;
  if (start == png_signature) return PictureKind::png;
  if (start == jbig2_signature) return PictureKind::jbig2;
  if (start.starts_with("%PDF-")) return PictureKind::pdf;
  for (char& letter : name) letter = letter >= 'A' && letter <= 'Z' ? byte_of(letter | 32) : letter;
  if (name.ends_with(".png")) return PictureKind::png;
  if (name.ends_with(".jpg") || name.ends_with(".jpeg")) return PictureKind::jpeg;
  if (name.ends_with(".jbig2") || name.ends_with(".jb2")) return PictureKind::jbig2;
  if (name.ends_with(".pdf")) return PictureKind::pdf;
  throw BadPicture{"unknown type of image"};
}

@ To |examine| a picture is to open its file and learn its kind and size. The file of an image stays
open until it is written, unless too many are open already. PDF files are looked after by
\module{included-files}.

@c
void Pictures::Album::examine(Picture& picture) {
  minding(picture.path, [&] {
    std::unique_ptr<PictureFile> source = open(picture.request.file, picture.path);
    picture.kind = kind_of(*source, picture.path);
    if (picture.kind == PictureKind::pdf) return read_page(picture, *source);
    read_image(picture, *source);
    source->rest();
    if (open_count == most_open_pictures || file.options().is_draft) return;
    ++open_count;
    picture.source = std::move(source);
  });
}

@ Pictures are named \.{/Im1}, \.{/Im2} and so on, in the order in which they are read.

@c
const PictureFacts& Pictures::Album::read(ObjectNumber object, PictureRequest request) {
  Picture picture;
  request.box = choose_box(request.box);
  picture.request = std::move(request);
  examine(picture);
  picture.facts.size =
      sizer.fit(picture.request.size, picture.shape, equivalents[Integer::image_resolution]);
  picture.facts.name = static_cast<std::int32_t>(pictures.size() + 1);
  return add(object, std::move(picture)).facts;
}

Picture& Pictures::Album::add(ObjectNumber object, Picture picture) {
  picture.older = oldest_first.size();
  oldest_first.push_back(object);
  return pictures[object] = std::move(picture);
}

@ A picture that the job which dumped had written already is lost with that job's file. It still has
a size, and shows nothing.

@c
std::map<ObjectNumber, KeptPicture> Pictures::to_keep() const {
  std::map<ObjectNumber, KeptPicture> kept;
  if (album)
    for (const auto& [object, picture] : album->pictures)
      kept[object] = {picture.request, picture.facts, picture.is_written};
  return kept;
}

void Pictures::restore(ObjectNumber object, KeptPicture kept) {
  if (!album) album = std::make_unique<Album>(uses);
  Picture& picture = album->add(object, {});
  picture.request = std::move(kept.request);
  picture.facts = kept.facts;
  picture.shape = {largest_integer, largest_integer};
  picture.is_written = kept.is_written;
  picture.is_from_format = true;
}

void Pictures::Album::examine_if_from_format(Picture& picture) {
  if (!std::exchange(picture.is_from_format, false) || picture.is_written) return;
  const ObjectNumber group = std::exchange(page_group, 0);
  examine(picture);
  page_group = group;
}

@ A page is cut out by the box that \.{\\pdfximage} names, or else by \.{\\pdfpagebox}, or else by
its crop box. \.{\\pdfforcepagebox} overrules all these. It is obsolete, like the two
\.{\\pdfoption} parameters here; each still has its effect, and draws a warning once.

@c
PageBox Pictures::Album::choose_box(PageBox wanted) {
  const auto is_inherited = [&](Integer old, Integer heir, std::string_view advice) {
    if (equivalents[old] == 0) return false;
    complaints.warn("PDF inclusion", "Primitive \\pdf" + std::string(advice) + " instead.");
    equivalents.overwrite(heir, equivalents[old]);
    equivalents.overwrite(old, 0);
    return true;
  };
  has_warned_of_forcing |= is_inherited(Integer::old_force_page_box, Integer::force_page_box,
                                        "optionalwaysusepdfpagebox is obsolete; use \\pdfpagebox");
  is_inherited(Integer::old_inclusion_error_level, Integer::inclusion_error_level,
               "optionpdfinclusionerrorlevel is obsolete; use \\pdfinclusionerrorlevel");
  const std::int32_t forced = equivalents[Integer::force_page_box];
  if (forced > 0 && !std::exchange(has_warned_of_forcing, true))
    complaints.warn("PDF inclusion",
                    "Primitive \\pdfforcepagebox is obsolete; use \\pdfpagebox instead.");
  if (forced <= 0 && wanted != PageBox::unspecified) return wanted;
  const std::int32_t code = forced > 0 ? forced : equivalents[Integer::page_box];
  return code == 0 ? PageBox::crop : code < 0 || code > 5 ? PageBox::unspecified : PageBox(code);
}

@ Of an image we read only the header for now. One with alpha needs a group, and all such share one;
but transparency came with PDF~1.4, and an older file does without.

@c
void Pictures::Album::read_image(Picture& picture, PictureFile& source) {
  const PdfOptions& options = file.options();
  Raster raster;
  PictureFacts& facts = picture.facts;
  if (picture.kind == PictureKind::jbig2) @<Read a page of a JBIG2 file@>
  else {
    raster = picture.kind == PictureKind::png ? read_png(source).raster
                                              : read_jpeg(source, options);
    facts.colour_depth = raster.depth;
    facts.is_grey = raster.colours == Colours::grey;
  }
  facts.is_coloured = raster.colours != Colours::grey;
  facts.is_indexed = raster.colours == Colours::palette;
  picture.shape = {raster.width, raster.height, raster.horizontal_resolution,
                   raster.vertical_resolution, true};
  if (!raster.has_alpha || !options.is_at_least(4)) return;
  if (png_group == 0) png_group = file.reserve();
  if (page_group == 0) page_group = png_group;
  picture.group = page_group;
}

@ JBIG2 also came with PDF~1.4. A file's index is made once, however many of its pages are used.

@<Read a page of a JBIG2 file@>= {
  if (!options.is_at_least(4))
    throw BadPicture{"JBIG2 images only possible with at least PDF 1.4; you are generating PDF 1."
                     + std::to_string(options.minor_version)};
  jbig2_row.touch(0);
  const Jbig2File& index = jbig2_files.try_emplace(picture.path, source).first->second;
  raster = index.read_page(source, picture.request.page);
  facts.pages = index.page_count();
}

@ A page that is shown on its side has its width and height exchanged. Its measures pass through
single precision, as pdf\TeX's do.

@c
void Pictures::Album::read_page(Picture& picture, PictureFile& source) {
  PageList& tree = included.declare(picture.path, source);
  check_version(picture, tree.reader().version());
  PictureRequest& request = picture.request;
  if (request.page_name) request.page = tree.page_named(*request.page_name);
  const ForeignPage page = tree.page(request.page);
  const auto [left, bottom, right, top] = page.box(static_cast<int>(request.box));
  const auto scaled = [](double length) {
    const double exact = std::round(static_cast<float>(length) * (hundred_big_points.sp / 100.0));
    return Scaled{std::abs(exact) < largest_integer ? static_cast<std::int32_t>(exact) : 0};
  };
  const Scaled x = scaled(left), y = scaled(bottom);
  const Scaled width = scaled(right - left), height = scaled(top - bottom);
  if (width <= zero_pt || height <= zero_pt)
    throw BadPicture{"invalid image dimensions: the page is empty or too large"};
  picture.facts.bounds = {x, y, x + width, y + height};
  picture.facts.pages = tree.page_count();
  picture.shape = {width.sp, height.sp};
  if (page.rotation % 180 == 90) std::swap(picture.shape.across, picture.shape.down);
  picture.has_own_group = tree.reader().resolve(page.entries["Group"]).is_dictionary();
}

@ A newer file may use features that ours does not announce. \.{\\pdfinclusionerrorlevel} says by
its sign whether that is ignored, warned of or fatal.

@c
void Pictures::Album::check_version(const Picture& picture, std::pair<int, int> version) {
  const PdfOptions& ours = file.options();
  if (10 * version.first + version.second <= 10 * ours.major_version + ours.minor_version) return;
  PdfText text;
  text << "PDF inclusion: found PDF version <" << version.first << '.' << version.second
       << ">, but at most version <" << ours.major_version << '.' << ours.minor_version
       << "> allowed";
  const std::int32_t level = equivalents[Integer::inclusion_error_level];
  if (level > 0) throw BadPicture{text.bytes};
  if (level == 0) complaints.warn_about(picture.path, text.bytes);
}

@*1 Placing. An image fills a square of side~1, so its matrix has its size in big points. An
included page keeps its own coordinates, so its matrix has ratios, and must bring the corner of its
box to the right place.

@c
void Pictures::Album::place(PdfText& text, Picture& picture, Scaled width, Scaled height, Scaled x,
                            Scaled y, int decimals) {
  rows.touch(picture.older);
  examine_if_from_format(picture);
  const bool is_page = picture.kind == PictureKind::pdf;
  const auto factor = [&](Scaled length, std::int64_t natural) {
    return Fixed{sizer.scaled(length.sp, 1000000, is_page ? natural : hundred_big_points.sp).sp,
                 is_page ? 6 : 4};
  };
  const PictureShape& shape = picture.shape;
  text << factor(width, shape.across) << " 0 0 " << factor(height, shape.down);
  x -= sizer.scaled(width.sp, picture.facts.bounds[0].sp, shape.across);
  y -= sizer.scaled(height.sp, picture.facts.bounds[1].sp, shape.down);
  text << ' ' << in_big_points(x, decimals) << ' ' << in_big_points(y, decimals);
  if (page_group != 0) return;
  if (picture.has_own_group && picture.group == 0) picture.group = file.reserve();
  page_group = picture.group;
}

@*1 Writing. The log shows the name of each file as it is used. Afterwards only the picture's facts
are kept.

@c
void Pictures::Album::write(ObjectNumber object, Picture& picture) {
  rows.touch(picture.older);
  examine_if_from_format(picture);
  if (std::exchange(picture.is_written, true) || file.options().is_draft) return;
  out << " <" << visible(picture.path);
  minding(picture.path, [&] {
    if (picture.kind == PictureKind::pdf) return write_page(object, picture);
    if (picture.source) --open_count;
    const auto source = picture.source ? std::move(picture.source) : reopen(picture);
    write_image(object, picture, *source);
  });
  out << '>';
  picture.request = {};
}

std::unique_ptr<PictureFile> Pictures::Album::reopen(const Picture& picture) {
  std::string path;
  std::unique_ptr<PictureFile> source = open(picture.request.file, path);
  if (path != picture.path) throw BadPicture{file_has_changed};
  return source;
}

@ The header is read anew, so that the image is sound even if its file has been rewritten.

@c
void Pictures::Album::write_image(ObjectNumber object, const Picture& picture,
                                  PictureFile& source) {
  const ImageObject image{file, object, picture.request.attributes, picture.request.colour_space};
  if (picture.kind == PictureKind::jbig2) {
    jbig2_row.touch(0);
    return jbig2_files.at(picture.path).write_page(source, picture.request.page, image);
  }
  if (picture.kind == PictureKind::jpeg)
    return write_jpeg(source, read_jpeg(source, file.options()), image);
  const PngOutcome outcome = write_png(source, read_png(source), image);
  if (outcome.is_plain_copy) out << " (PNG copy)";
  if (outcome.has_mask && png_group != 0 && !std::exchange(has_written_png_group, true))
    file.write(png_group, "<< /Type /Group /S /Transparency /CS /DeviceRGB /I true >>",
               PdfFile::Rank::copied);
}

@ Our page has already named an object as its \.{/Group}. The first included page that has a group
of its own writes that as this object. Any later one on the same page keeps its group to itself.

@c
void Pictures::Album::write_page(ObjectNumber object, Picture& picture) {
  const PictureRequest& request = picture.request;
  Inclusion job{file, object, picture.path, request.attributes, request.page,
                static_cast<int>(request.box)};
  job.shared_group = picture.has_own_group ? std::exchange(page_group, 0) : 0;
  job.allows_many_groups = equivalents[Integer::allow_page_groups] != 0;
  job.omitted_notes = equivalents[Integer::suppress_ptex_info];
  if (equivalents[Integer::ptex_underscore] > 0 || file.options().major_version > 1)
    job.note_prefix = "/PTEX_";
  job.say = [&](std::string_view text) { out << text; };
  job.warn = [&](std::string_view text) { complaints.warn_about(picture.path, text); };
  if (!file.options().copies_fonts)
    job.find_own_font = [&](std::string_view name, std::optional<std::string_view> glyphs,
                            double stem) {
      const auto own = font_resources.replace(name, glyphs, stem);
      return own ? std::optional(OwnFont{own->descriptor, own->name}) : std::nullopt;
    };
  included.write(job, [&] { return reopen(picture); });
}
}
