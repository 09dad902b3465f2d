@* The complaints of the pdftex level.
Editors and build tools pick pdf\TeX's warnings out of a log by their form, so we keep that form.
There are two. Those about a document's use of a primitive have a short |tag|, as in
$$\.{pdfTeX warning (dest): name\{a\} has been referenced but does not exist}$$
and those about maps, fonts, pictures and stacks name the program, and the |file| if there is one.

@(pdf-errors.hpp@>=
#pragma once
#include "base/errors.hpp"

namespace weftex {
struct PdfErrorsUses {
  Host& host;
  Printer& out;
  Errors& errors;
};

class PdfErrors : PdfErrorsUses {
public:
  explicit PdfErrors(PdfErrorsUses uses) : PdfErrorsUses(uses) {}
  @<Warning and failing@>
private:
  void introduce(std::string_view file);
};
}

@ |begin_warning| leaves the line open for more text. Both kinds of failure end the job, and no PDF
file is made. After |fail_on| the log stops short, without its statistics.

@<Warning and failing@>=
Printer& begin_warning(std::string_view tag, bool on_new_line = true);
void warn(std::string_view tag, std::string_view text);
void warn_about(std::string_view file, std::string_view text);
[[noreturn]] void fail(std::string_view tag, std::string_view text);
[[noreturn]] void fail_on(std::string_view file, std::string_view text);
bool has_stopped_short = false;

@ A warning about a primitive marks the job as |warned|, so that \TeX\ ends by referring the user to
the log.

@c
#include "base/pdf-errors.hpp"
#include <algorithm>

namespace weftex {
Printer& PdfErrors::begin_warning(std::string_view tag, bool on_new_line) {
  errors.history = std::max(errors.history, History::warned);
  if (on_new_line) out << new_line;
  out << "pdfTeX warning";
  if (!tag.empty()) out << " (" << tag << ')';
  return out << ": ";
}

void PdfErrors::warn(std::string_view tag, std::string_view text) {
  begin_warning(tag) << visible(text) << new_line;
}

@ A warning about a file comes after an empty line, and leaves the job's |history| as it was.

@c
void PdfErrors::introduce(std::string_view file) {
  out << visible(host.program_name());
  if (!file.empty()) out << " (file " << visible(file) << ')';
  out << ": ";
}

void PdfErrors::warn_about(std::string_view file, std::string_view text) {
  out << new_line << new_line << "pdfTeX warning: ";
  introduce(file);
  out << visible(text) << new_line;
}

@ An observer of errors hears of either failure as of any fatal error. Where pdf\TeX\ repeats the
help of an earlier error, we say something that fits this one.

@c
void PdfErrors::fail(std::string_view tag, std::string_view text) {
  errors.prepare_last_words();
  errors.headline() << "pdfTeX error";
  if (!tag.empty()) out << " (" << tag << ')';
  out << ": " << visible(text);
  errors.conclude_and_abort(errors.has_unspent_help
      ? "The job cannot go on after this. It may follow from the error that you answered last."
      : "");
}

@ The second kind of failure does not pass through |Errors|, for it has no context and no help. So
we tell the observer ourselves where the message begins and ends.

@c
void PdfErrors::fail_on(std::string_view file, std::string_view text) {
  has_stopped_short = true;
  errors.history = History::aborted;
  out.destination = {.terminal = out.destination.terminal, .log = out.log_is_open()};
  ErrorObserver* const observer = errors.observer;
  out << new_line;
  if (observer != nullptr) observer->error_begins();
  out << '!';
  if (observer != nullptr) observer->headline_begins();
  out << "pdfTeX error: ";
  introduce(file);
  out << visible(text);
  if (observer != nullptr) observer->headline_ends();
  if (observer != nullptr) observer->error_ends("", ErrorEnding::fatal);
  out << new_line;
  throw JobAborted{};
}
}
