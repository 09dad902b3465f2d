@* PDF by way of dvipdfmx.
This module is the |Converter| behind \.{-output-format=pdf} below the pdftex level.
It runs \.{dvipdfmx} before the log is closed, so that the log and the recorder's list can name the
PDF file, as tools that drive pdf\TeX\ expect. The program is the user's choice and not the
document's, so the rules for \.{\\write18} do not apply to it.

@(pdf-output.hpp@>=
#pragma once
#include "system/system-host.hpp"
#include "output/conversion.hpp"

namespace weftex {
class PdfMaker final : public Converter {
public:
  PdfMaker(SystemHost& recorder, std::string folder)
      : host(recorder), output_folder(std::move(folder)) {}
  void prepare() override;
  Product convert(const std::string& draft) override;
  std::string keep(const std::string& draft) override;

private:
  SystemHost& host;
  std::string output_folder;
};
}

@ The user may have been asked for another name than ours, with any suffix.

@c
#include "system/pdf-output.hpp"

namespace weftex {
namespace {
std::string stem_of(const std::string& draft) {
  for (const std::string_view suffix : {Converter::draft_suffix, std::string_view(".dvi")})
    if (draft.ends_with(suffix)) return draft.substr(0, draft.size() - suffix.size());
  return draft;
}

std::string as_argument(const std::string& path) {
  return is_absolute(path) ? path : in_folder(".", path);
}
}

std::string PdfMaker::keep(const std::string& draft) {
  std::string proper = stem_of(draft) + ".dvi";
  if (!replace_file(proper, draft)) return draft;
  host.record("OUTPUT", proper);
  return proper;
}

@ A picture that the job finds in the output folder must be found there again: by \.{extractbb},
which measures it while the job runs, and by \.{dvipdfmx}. Kpathsea takes the first of these two
variables that is set, and an empty item stands for the usual path.

@c
void PdfMaker::prepare() {
  if (!has_processes())
    throw FileFailure{"-output-format=pdf", "this system cannot start dvipdfmx; the formats "
                                            "pdftex and pdflatex write PDF without it"};
  if (output_folder.empty()) return;
  const std::string usual =
      environment_variable("TEXPICTS").value_or(environment_variable("TEXINPUTS").value_or(""));
  export_variable("TEXPICTS", output_folder + path_separator + usual);
}

@ \.{dvipdfmx} ends with status 0 even when it has dropped a picture or a drawing, and only says so
among its reports of progress. We pass on its warnings, within reason, and know the grave ones by
their words. A PostScript header that it cannot use is not grave, since nothing may need it.

@c
namespace {
Converter::Product judged(const std::string& report) {
  constexpr std::size_t most_warnings = 200;
  Converter::Product product;
  for (const std::string& line : split(report, '\n')) {
    const std::size_t start = line.find("dvipdfmx:warning: ");
    if (start == line.npos) continue;
    if (product.warnings.size() < most_warnings) product.warnings.push_back(line.substr(start));
    const std::string_view text = std::string_view(line).substr(line.find(' ', start) + 1);
    if (text.starts_with("Image inclusion failed")
        || (text.starts_with("Interpreting ") && text.find("command header") == text.npos))
      product.is_incomplete = true;
  }
  return product;
}

@ When it fails, its last words are usually the reason.

@c
std::string failure_of(int status, const std::string& report) {
  std::string text = "dvipdfmx failed with status " + std::to_string(status);
  Words lines = split(report, '\n');
  std::erase(lines, "No output PDF file written.");
  if (!lines.empty()) text.append(" (").append(lines.back()).append(")");
  return text + "; wefpdflatex and wefpdftex write PDF without it";
}
}

@ The new PDF file takes the place of the old one in a single step: a previewer never sees half of
it, and a failure leaves the old one as it was.

@c
Converter::Product PdfMaker::convert(const std::string& draft) {
  const std::string name = stem_of(draft) + ".pdf", aside = stem_of(draft) + ".part.pdf";
  host.prepare_for_command();
  std::remove(aside.c_str());
  std::string report, problem;
  const std::optional<int> status =
      run_program({"dvipdfmx", "-o", as_argument(aside), as_argument(draft)}, report);
  if (!status)
    throw FileFailure{name, "dvipdfmx cannot be started (" + last_failure()
                                + "); wefpdflatex and wefpdftex write PDF without it"};
  const FileStatus made = status_of(aside);
  if (*status != 0) problem = failure_of(*status, report);
  else if (made.kind != FileKind::file) problem = "dvipdfmx wrote nothing";
  else if (!replace_file(name, aside)) problem = last_failure();
  if (!problem.empty()) {
    std::remove(aside.c_str());
    throw FileFailure{name, problem};
  }
  std::remove(draft.c_str());
  host.record("OUTPUT", name);
  Product product = judged(report);
  product.name = name;
  product.bytes = made.size;
  return product;
}
}
