@* The converter's main program.
\.{weftex-ivd2dvi IN OUT} reads a file that \.{weftex-xet} has written, and writes one that any
\.{DVI} driver can print. The exit status is 0 if that was done, and otherwise~1.

@c
#include "system/cache.hpp"
#include "system/landmark.hpp"
#include "output/reflecting.hpp"

namespace weftex {
namespace {
constexpr const char* usage =
    "Usage: weftex-ivd2dvi IN OUT\n"
    "Turn the DVI-IVD file IN, as weftex-xet writes it, into the ordinary DVI file OUT.\n";

@<Converting a file@>
@<Obeying the command line@>
}
}

int main(int count, char** arguments) { return weftex::obey({arguments, arguments + count}); }

@ Nothing is written until the whole result is known, so a damaged input costs the user no older
output. If the output is to replace the input, it does so only when it is complete.

@<Converting a file@>=
std::string contents_of(const std::string& path) {
  const auto file = File::open(path, File::Access::read);
  if (!file) throw FileFailure{path, last_failure()};
  return read_all(*file);
}

void convert(const std::string& invoked_as, const std::string& input, const std::string& output) {
  std::optional<Searcher> searcher;
  const auto find_metrics = [&](std::string_view name) -> std::optional<std::string> {
    @<Return the metric file of the font |name|, if there is one@>
  };
  const std::string result = without_reflections(contents_of(input), find_metrics);
  const bool replaces_input = status_of(output).identity == status_of(input).identity;
  const std::unique_ptr<ByteSink> sink =
      replaces_input ? open_aside(output) : File::open(output, File::Access::write);
  if (!sink) throw FileFailure{output, last_failure()};
  sink->write(result);
  sink->close();
}

@ Fonts are sought as the engine seeks them. We do not insist, since a font that the engine has used
does not need making.

@<Return the metric file of the font...@>=
if (!searcher) {
  SearchOptions options;
  options.program_path = program_path(invoked_as);
  options.landmark = find_landmark();
  options.program_name = "tex";
  searcher.emplace(options);
}
if (name.find('\0') != name.npos) return std::nullopt;
const std::string path = searcher->find(std::string(name), Sought::metrics, false);
if (path.empty()) return std::nullopt;
return contents_of(path);

@ @<Obeying the command line@>=
int obey(const Words& words) {
  if (words.size() == 2 && (words[1] == "-help" || words[1] == "--help"))
    return std::fputs(usage, stdout) >= 0 ? 0 : 1;
  if (words.size() != 3) {
    std::fputs(usage, stderr);
    return 1;
  }
  std::string complaint;
  try {
    convert(words[0], words[1], words[2]);
    return 0;
  } catch (const Damage& damage) {
    complaint = words[1] + ": byte " + std::to_string(damage.offset) + ": " + damage.problem;
  } catch (const FileFailure& failure) {
    complaint = failure.file + ": " + failure.reason;
  } catch (const std::bad_alloc&) {
    complaint = "there is not enough memory";
  }
  std::fputs(("weftex-ivd2dvi: " + complaint + '\n').c_str(), stderr);
  return 1;
}
