@* The public header.
This module is all that another program sees of \.{libweftex}. It describes a job whose files are
in memory, and what comes of one:
$$\vbox{\halign{#\hfil\cr
\.{weftex::Order order;}\cr
\.{order.files["job.tex"] = "Hello.\\\\bye";}\cr
\.{const weftex::Outcome outcome = weftex::typeset(order);}\cr}}$$
It stands this early in the book because the engine's own reports use its |Diagnostic|; the
function is defined in part~51.

Programs that are written against this header must go on working. So it includes none of our other
headers and needs only \CPLUSPLUS/17; a field is never removed, and a new one comes last, with a
default that keeps the old behaviour; and what may come to have more values is a string.

@(weftex.hpp@>=
#pragma once
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace weftex {
@<Places in the input@>
@<A diagnostic@>
@<Stopping a job from outside@>
@<What is ordered, and what comes of it@>
Outcome typeset(const Order& order);
std::string to_json(const Diagnostic& diagnostic);
std::string to_text(const Diagnostic& diagnostic, bool in_colour = false);
std::string version();
}

@ Lines and columns count from 1, and 0 means that they are not known. A column is a character of
UTF-8, or a byte that is not part of one. An excerpt is a piece of a line, with the place that
matters in the middle. A frame is a macro, or another list of tokens, that was being read.

@<Places in the input@>=
struct Place {
  std::string file;
  int line = 0, column = 0;
};

struct Excerpt {
  std::string before, marked, after;
};

struct Frame {
  std::string name, read, unread;
};

@ After a |fatal| error the job ends. The frames and the including files are listed from the
innermost outwards; of a very long chain only the two ends are kept. The strings hold the
document's bytes as they are, and only |to_json| and |to_text| make them safe to show.

@<A diagnostic@>=
enum class Severity : std::uint8_t { warning, error, fatal };

struct Diagnostic {
  Severity severity = Severity::error;
  std::string kind, message, detail, help;
  Place place;
  Excerpt source;
  std::vector<Frame> frames;
  std::size_t frames_omitted = 0;
  std::vector<Place> included_from;
  std::vector<std::string> suggestions;
};

@ A document can loop for ever. Another thread can then ask the job to end, through a |Stopper|
that serves that job alone and outlives it.

@<Stopping a job from outside@>=
enum class Request : std::uint8_t;

class Stopper {
public:
  void stop();

private:
  friend class MemoryHost;
  std::atomic<Request> request{};
};

@ The |date| is in seconds since 1970, and fixes the job's clock. The |files| of an outcome are
those that the job wrote, other than the DVI or PDF file and the log; given to the next order, they
resolve \LaTeX's cross-references.

@<What is ordered, and what comes of it@>=
struct Order {
  std::map<std::string, std::string> files;
  std::string main_file = "job.tex";
  std::string format = "etex";
  std::optional<std::int64_t> date;
  std::size_t most_output = std::size_t{1} << 28;
  Stopper* stopper = nullptr;
};

struct Outcome {
  bool succeeded = false;
  std::string dvi, log, terminal;
  std::map<std::string, std::string> files;
  std::vector<Diagnostic> diagnostics;
  std::string pdf;
};
