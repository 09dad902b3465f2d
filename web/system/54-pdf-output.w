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
  void check_means() const override;
  Product convert(const std::string& draft) override;
  std::string keep(const std::string& draft) override;

private:
  void offer_output_folder() const;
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

void PdfMaker::check_means() const {
  if (!has_processes())
    throw FileFailure{"-output-format=pdf", "this system cannot start dvipdfmx; the formats "
                                            "pdftex and pdflatex write PDF without it"};
}

std::string PdfMaker::keep(const std::string& draft) {
  std::string proper = stem_of(draft) + ".dvi";
  if (!replace_file(proper, draft)) return draft;
  host.record("OUTPUT", proper);
  return proper;
}

@ A picture that the job has found in the output folder must be found there again. Kpathsea takes
the first of these two variables that is set, and an empty item stands for the usual path.

@c
void PdfMaker::offer_output_folder() const {
  if (output_folder.empty()) return;
  const std::string usual =
      environment_variable("TEXPICTS").value_or(environment_variable("TEXINPUTS").value_or(""));
  export_variable("TEXPICTS", output_folder + path_separator + usual);
}

@ The new PDF file takes the place of the old one in a single step: a previewer never sees half of
it, and a failure leaves the old one as it was.

@c
Converter::Product PdfMaker::convert(const std::string& draft) {
  const std::string name = stem_of(draft) + ".pdf", aside = stem_of(draft) + ".part.pdf";
  offer_output_folder();
  std::remove(aside.c_str());
  const std::optional<int> status =
      run_program({"dvipdfmx", "-q", "-o", as_argument(aside), as_argument(draft)});
  if (!status) throw FileFailure{name, "dvipdfmx cannot be started (" + last_failure() + ')'};
  const FileStatus made = status_of(aside);
  std::string problem;
  if (*status != 0) problem.append("dvipdfmx failed with status ").append(std::to_string(*status));
  else if (made.kind != FileKind::file) problem = "dvipdfmx wrote nothing";
  else if (!replace_file(name, aside)) problem = last_failure();
  if (!problem.empty()) {
    std::remove(aside.c_str());
    throw FileFailure{name, problem};
  }
  std::remove(draft.c_str());
  host.record("OUTPUT", name);
  return {name, made.size};
}
}
