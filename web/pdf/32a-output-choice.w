@* DVI or PDF.
At the pdftex level a document chooses its kind of output by \.{\\pdfoutput}: PDF if that is
positive, and otherwise DVI. This module is the |Output| that the shipper is given. It passes each
page on to one of the two, and sees to it that neither this choice nor \.{\\pdfdraftmode} is changed
once it has had an effect.

@(output-choice.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "data/equivalents.hpp"
#include "output/back-end.hpp"

namespace weftex {
struct OutputChoiceUses {
  PdfErrors& complaints;
  Equivalents& equivalents;
  Output& dvi;
  Output& pdf;
};

class OutputChoice final : public Output, OutputChoiceUses {
public:
  explicit OutputChoice(OutputChoiceUses uses) : OutputChoiceUses(uses) {}
  @<Passing a page on@>
  void show_state(State& state);

private:
  void fix();
  Output& chosen() const {
    return fixed.value_or(equivalents[Integer::pdf_output]) > 0 ? pdf : dvi;
  }
  std::optional<std::int32_t> fixed, fixed_draft;
};
}

@ The choice is fixed by the first page, or by the first object of a PDF file if that comes sooner.

@<Passing a page on@>=
void expect_page() override { fix(); }
void expect_pdf_file();
void prepare_page() override { chosen().prepare_page(); }
Sheet begin_page(const BoxNode& box, const PageFacts& facts) override {
  return chosen().begin_page(box, facts);
}
void end_page() override { chosen().end_page(); }
void write_remainder() override { chosen().write_remainder(); }
void finish() override { chosen().finish(); }

@ The first page fixes both parameters. Nothing is compressed for a draft, so \.{\\pdfcompresslevel}
becomes zero, as the document can see.

@c
#include "pdf/output-choice.hpp"
#include <algorithm>

namespace weftex {
void OutputChoice::fix() {
  const auto keep = [&](std::optional<std::int32_t>& value, Integer parameter, std::string name) {
    if (!value) value = equivalents[parameter];
    if (value != equivalents[parameter])
      complaints.fail("setup",
                      name.append(" can only be changed before anything is written to the output"));
  };
  keep(fixed, Integer::pdf_output, "\\pdfoutput");
  keep(fixed_draft, Integer::draft_mode, "\\pdfdraftmode");
  if (fixed_draft > 0) equivalents.overwrite(Integer::compress_level, 0);
}

@ The start of a PDF file fixes them too. From then on a draft mode is 0 or~1. So if a page has
already been begun with \.{\\pdfdraftmode=2}, that now counts as a change, and is an error.

@c
void OutputChoice::expect_pdf_file() {
  if (fixed_draft) fixed_draft = std::clamp(equivalents[Integer::draft_mode], 0, 1);
  fix();
}
}
