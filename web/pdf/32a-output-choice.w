@* DVI or PDF.
At the pdftex level a document chooses its kind of output by \.{\\pdfoutput}: PDF if that is
positive, and otherwise DVI. This module is the |Output| that the shipper is given. It passes each
page on to one of the two, and sees to it that the choice is not changed once it has had an effect.

@(output-choice.hpp@>=
#pragma once
#include "base/pdf-errors.hpp"
#include "data/equivalents.hpp"
#include "output/back-end.hpp"

namespace weftex {
struct OutputChoiceUses {
  PdfErrors& complaints;
  const Equivalents& equivalents;
  Output& dvi;
  Output& pdf;
};

class OutputChoice final : public Output, OutputChoiceUses {
public:
  explicit OutputChoice(OutputChoiceUses uses) : OutputChoiceUses(uses) {}
  Output& fix();
  void expect_page() override { fix().expect_page(); }
  Sheet begin_page(const BoxNode& box, const PageFacts& facts) override {
    return chosen().begin_page(box, facts);
  }
  void end_page() override { chosen().end_page(); }
  void finish() override { chosen().finish(); }

private:
  Output& chosen() const {
    return fixed.value_or(equivalents[Integer::pdf_output]) > 0 ? pdf : dvi;
  }
  std::optional<std::int32_t> fixed;
};
}

@ The first page fixes the choice, and so does the first object that is written.

@c
#include "pdf/output-choice.hpp"

namespace weftex {
Output& OutputChoice::fix() {
  if (!fixed) fixed = equivalents[Integer::pdf_output];
  if (fixed != equivalents[Integer::pdf_output])
    complaints.fail("setup",
                    "\\pdfoutput can only be changed before anything is written to the output");
  return chosen();
}
}
