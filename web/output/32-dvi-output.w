@* The job's DVI file.
This module is the |Output| that makes a \.{DVI} file. It opens the file when the first page comes,
so a job without pages leaves none, and has a |DviWriter| draw each page.

@(dvi-output.hpp@>=
#pragma once
#include "data/save-stack.hpp"
#include "output/conversion.hpp"
#include "output/dvi-scripts.hpp"

namespace weftex {
class JobFiles;
struct DviOutputUses {
  const Settings& settings;
  Printer& out;
  Errors& errors;
  const Fonts& fonts;
  const Equivalents& equivalents;
  SaveStack& saves;
  JobFiles& files;
};

@ If the user has asked for PDF at a level that cannot write it, the job is given a |converter|
(\module{conversion}), and the \.{DVI} file is only a step on the way.

@(dvi-output.hpp@>=
class DviOutput final : public Output, DviOutputUses {
public:
  explicit DviOutput(DviOutputUses uses) : DviOutputUses(uses) {}
  Sheet begin_page(const BoxNode& box, const PageFacts& facts) override;
  void end_page() override;
  void finish() override;
  Converter* converter = nullptr;  // none if DVI is wanted
  @<What checkpoints need of a DVI file@>

private:
  Point paper_corner(const PageFacts& facts) const;
  void state_paper_size();
  void open_output();
  std::string dated_comment();
  void refuse(DviFault fault);
  void make_writer(std::unique_ptr<ByteSink> file);
  BackEnd& back_end() { return script ? static_cast<BackEnd&>(*script) : *writer; }
  std::unique_ptr<DviWriter> writer;
  std::optional<DviScript> script;
  std::string file_name, paper_size, comment;
  std::int32_t magnification = 0;
};
}

@ A job with checkpoints (part~50a) has a |memory| for the scripts of its pages. Those of the pages
that it has skipped come back to |repeat|, with the file if that is still to be begun.

@<What checkpoints need of a DVI file@>=
void show_state(State& state);
void repeat(std::unique_ptr<ByteSink> file, const std::vector<std::string_view>& scripts);
ScriptMemory* memory = nullptr;

@ The top left corner of the box goes to the origin, displaced by the two offsets.

@c
#include "output/dvi-output.hpp"
#include "syntax/job-files.hpp"

namespace weftex {
Sheet DviOutput::begin_page(const BoxNode&, const PageFacts& facts) {
  if (writer == nullptr) open_output();
  writer->begin_page(facts);
  if (memory != nullptr) script.emplace(*writer, facts);
  if (converter != nullptr) state_paper_size();
  return {back_end(), {equivalents[Dimension::hoffset], equivalents[Dimension::voffset]},
          paper_corner(facts), converter != nullptr ? "pdf" : "dvi"};
}

void DviOutput::end_page() {
  writer->end_page();
  if (script) memory->note_page(script->notes.written);
}

@ Two things cannot go into a \.{DVI} file, and either ends the job: a whatsit that is meant for
PDF, and any byte beyond the second gigabyte.

@c
void DviOutput::refuse(DviFault fault) {
  if (fault == DviFault::pdf_whatsit) {
    errors.headline() << "pdfTeX error (ext4): pdf node ended up in DVI mode";
    errors.conclude_and_abort("This box was made while \\pdfoutput was positive.");
  }
  errors.fatal("A DVI file cannot be longer than 2 GB. This one ends with as much of the "
               "current page as fits. Divide the document among several jobs.");
}

@ The origin is one inch from the top and left of the paper, whatever the magnification. Unless
\.{\\pdfpageheight} says otherwise, the paper leaves as much room below the box as above it.

@c
Point DviOutput::paper_corner(const PageFacts& facts) const {
  constexpr Scaled inch{4736286};
  const Scaled given = equivalents[Dimension::page_height];
  const Scaled height =
      given != zero_pt ? given : facts.height + equivalents[Dimension::voffset] + 2 * inch;
  return {-inch, height - inch};
}

@ When the \.{DVI} file is to be converted to PDF, the converter must be told the size of the paper,
for which \.{DVI} has no command. We write a \.{\\special} at the start of a page. \.{dvipdfmx}
keeps the last size that it was told, so we write one only when the size has changed. A
\.{\\special} of the document's own comes later on the page, and so overrides ours.

@c
void DviOutput::state_paper_size() {
  const Scaled width = equivalents[Dimension::page_width];
  const Scaled height = equivalents[Dimension::page_height];
  if (width <= zero_pt || height <= zero_pt) return;
  const std::string size =
      out.capture([&] { out << "pdf:pagesize width " << width << "pt height " << height << "pt"; });
  if (std::exchange(paper_size, size) != size) back_end().special({}, size);
}

@ The first page fixes the magnification. It also fixes the comment, which by default has the date
as the document then believes it to be.

@c
void DviOutput::open_output() {
  OutputFile file =
      files.open_for_job(converter != nullptr ? Converter::draft_suffix : ".dvi", OutputUse::dvi);
  file_name = file.name;
  magnification = saves.checked_magnification();
  comment = settings.output_comment ? *settings.output_comment : dated_comment();
  make_writer(std::move(file.sink));
}

void DviOutput::make_writer(std::unique_ptr<ByteSink> file) {
  const DviOptions options{.magnification = magnification, .comment = comment,
                           .buffer_size = settings.dvi_buffer_size,
                           .refuse = [this](DviFault fault) { refuse(fault); }};
  writer = std::make_unique<DviWriter>(std::move(file), fonts, options);
}

std::string DviOutput::dated_comment() {
  return out.capture([&] {
    out << " TeX output " << equivalents[Integer::year] << '.';
    out.two_digits(equivalents[Integer::month]) << '.';
    out.two_digits(equivalents[Integer::day]) << ':';
    out.two_digits(equivalents[Integer::time] / 60).two_digits(equivalents[Integer::time] % 60);
  });
}

@ A document that has changed \.{\\mag} since its first page hears of it now. That error may be the
one that ends the job, so the file is completed first.

@c
void DviOutput::finish() {
  if (writer == nullptr) {
    out << fresh_line << "No pages of output.";
    return;
  }
  OutputTotals totals = writer->finish();
  if (converter != nullptr) @<Convert the file, or else keep it@>
  saves.checked_magnification();
  print_file_name(out << fresh_line << "Output written on ", file_name);
  out << " (" << totals.pages << (totals.pages == 1 ? " page, " : " pages, ") << totals.bytes
      << " bytes).";
}
}

@ The pages of an aborted job do not replace a good PDF file.

@<Convert the file, or else keep it@>= {
  try {
    if (errors.history != History::aborted) {
      const Converter::Product product = converter->convert(file_name);
      file_name = product.name;
      totals.bytes = product.bytes;
      for (const std::string& warning : product.warnings) out << fresh_line << visible(warning);
      if (product.is_incomplete) @<Say that the converter has left something out@>
    }
  } catch (const FileFailure& failure) {
    errors.announce(failure);
  }
  if (errors.history == History::aborted) file_name = converter->keep(file_name);
}

@ This is an error, but it is too late to ask the user anything.

@<Say that the converter has left something out@>= {
  errors.history = History::erred;
  errors.headline() << "dvipdfmx has left out part of the document; wefpdflatex may do better";
  errors.end_headline("dvipdfmx could not follow some of the \\special commands: see its warnings "
                      "in the log. wefpdflatex and wefpdftex write PDF without it.", false);
  out << new_line;
}
