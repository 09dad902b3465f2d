@* Complaints about boxes.
This module prints \TeX's best-known messages, such as
$$\.{Overfull \\hbox (3.5pt too wide) in paragraph at lines 12--15}$$
The packager describes what is wrong in a |BadBox|, and every one of those passes through
|Packager::report|. A |BoxObserver| gets the facts as well as the words.

A box is {\it overfull\/} if its glue cannot shrink enough. It is {\it underfull\/} if the glue has
stretched to a badness above 100, {\it loose\/} if it has stretched less, and {\it tight\/} if it
has shrunk; these three are reported only when the badness exceeds \.{\\hbadness} or \.{\\vbadness}.

@(bad-boxes.hpp@>=
#pragma once
#include "data/nodes.hpp"

namespace weftex {
enum class BoxFault : std::uint8_t { underfull, loose, tight, overfull, unmatched };

struct BadBox {
  BoxFault fault;
  const BoxNode* box;
  int badness = 0;             // if underfull, loose or tight
  Scaled overhang{};           // if overfull
  int missing = 0, extra = 0;  // ends of segments, if unmatched
};

class BoxObserver {
public:
  virtual ~BoxObserver() = default;
  virtual void complaint_begins() = 0;
  virtual void complaint_ends(const BadBox& complaint, SourcePosition start) = 0;
};
}

@ The backslashes in these headlines do not follow \.{\\escapechar}.

@c
#include "layout/bad-boxes.hpp"
#include "layout/packaging.hpp"

namespace weftex {
namespace {
void print_fault(Printer& out, const BadBox& complaint) {
  static constexpr std::array adjectives{"Underfull", "Loose", "Tight", "Overfull"};
  if (complaint.fault == BoxFault::unmatched) {
    out << "\\endL or \\endR problem (" << complaint.missing << " missing, " << complaint.extra
        << " extra";
    return;
  }
  const bool is_hbox = complaint.box->is(NodeKind::hbox);
  out << adjectives[static_cast<std::size_t>(complaint.fault)]
      << (is_hbox ? " \\hbox (" : " \\vbox (");
  if (complaint.fault != BoxFault::overfull) out << "badness " << complaint.badness;
  else out << complaint.overhang << (is_hbox ? "pt too wide" : "pt too high");
}
}

@ Line numbers would mislead during the output routine, which runs at some arbitrary point of the
input. The only vbox that has an origin is that of a \.{\\valign}.

@c
void Packager::print_origin(const BoxNode& box) {
  if (page.output_active) out << "has occurred while \\output is active";
  else if (origin_line == 0) out << "detected at line " << here.line;
  else
    out << (origin_line > 0 && box.is(NodeKind::hbox) ? "in paragraph" : "in alignment")
        << " at lines " << magnitude(origin_line) << "--" << here.line;
}

@ The terminal sees the headline and the text of an hbox; the full display is a diagnostic.

@c
void Packager::report(const BadBox& complaint) {
  const BoxNode& box = *complaint.box;
  out << new_line << fresh_line;
  if (observer != nullptr) observer->complaint_begins();
  print_fault(out, complaint);
  out << ") ";
  print_origin(box);
  if (box.is(NodeKind::hbox)) {
    FontId font = FontId::null;
    out << new_line;
    boxes.show_briefly(box.list, font);
    out << new_line;
  } else if (!page.output_active) out << new_line;
  if (observer != nullptr)
    observer->complaint_ends(complaint, {here.file, origin_line > 0 ? origin_line : here.line});
  errors.begin_diagnostic();
  boxes.show(&box);
  errors.end_diagnostic(true);
}
}
