@* Making the standard formats.
Nobody has to install formats for this program: it makes the standard ones from the installed
macro files, when they are first wanted. This module does the making, by running a second job in the
same process with a host of its own. That job sees nothing of the current folder, and writes only to
memory.

@(making-formats.hpp@>=
#pragma once
#include "system/finding.hpp"
#include <array>

namespace weftex {
@<The recipes@>
@<What comes of a recipe@>
}

@ The program name selects the search path. The translation file makes all bytes above 127
printable, as they are in \TeX~Live's formats of these names. Two names have a second recipe, which
is chosen when the pdftex level is asked for.

@<The recipes@>=
struct FormatRecipe {
  std::string_view name, program_name, source, translation;
  Level level;
};

inline constexpr auto standard_formats = std::to_array<FormatRecipe>({
    {"tex", "tex", "tex.ini", "", Level::compatibility},
    {"etex", "etex", "etex.ini", "cp227.tcx", Level::extended},
    {"ltx", "etex", "etex.ini", "cp227.tcx", Level::ltx},
    {"latex", "latex", "latex.ini", "cp227.tcx", Level::ltx},
    {"etex", "etex", "etex.ini", "cp227.tcx", Level::pdftex},
    {"latex", "latex", "latex.ini", "cp227.tcx", Level::pdftex},
    {"pdftex", "pdftex", "pdfetex.ini", "cp227.tcx", Level::pdftex},
    {"pdflatex", "pdflatex", "pdflatex.ini", "cp227.tcx", Level::pdftex},
});

const FormatRecipe* standard_format(std::string_view name, Level wanted = Level::compatibility);

@ Every search is noted, the vain ones too: a \.{hyphen.cfg} that appears is as much a change as
one that is edited. The finder should be one that sees only the configured trees. From the outer
host come the time and the requests.

@<What comes of a recipe@>=
struct Ingredient {
  std::string name;
  Sought kind;
  FoundFile found;
};

struct MadeFormat {
  std::string image;  // empty after a failure
  std::string problem;
  std::vector<Ingredient> ingredients;
};

MadeFormat make_format(const FormatRecipe& recipe, Finder& finder, Host& outer,
                       std::size_t stack_room);

inline constexpr std::string_view no_installation =
    "No TeX installation was found. Install TeX Live (on Debian, the packages texlive-base and "
    "texlive-latex-base), and put its kpsewhich on PATH or name its folder in WEFTEX_TEXLIVE.";

@ A standard format may be asked for with or without its suffix.

@c
#include "system/making-formats.hpp"
#include "base/memory-streams.hpp"
#include "base/translation.hpp"
#include "job/formats.hpp"
#include "job/job.hpp"
#include <algorithm>

namespace weftex {
const FormatRecipe* standard_format(std::string_view name, Level wanted) {
  if (name.ends_with(".fmt")) name.remove_suffix(4);
  const FormatRecipe* chosen = nullptr;
  for (const FormatRecipe& recipe : standard_formats)
    if (recipe.name == name && (chosen == nullptr || recipe.level == wanted)) chosen = &recipe;
  return chosen;
}

@ The job has no keyboard, so its first error is its last. It has no shell, and no formats to load.

@c
namespace {
class Workshop final : public Host, public FormatStore {
public:
  Workshop(Finder& files, Host& outer_host) : finder(files), outer(outer_host) {}
  InputFile open_input(std::string_view name, InputUse use) override;
  InputFile open_installed(const std::string& name, Sought kind);
  OutputFile open_output(std::string_view name, OutputUse use) override {
    std::string& text = use == OutputUse::format ? made.image : written[std::string(name)];
    return {std::make_unique<StringSink>(text), std::string(name), {}};
  }
  std::unique_ptr<ByteSink> open_terminal() override {
    return std::make_unique<StringSink>(screen);
  }
  std::optional<std::string> read_terminal_line() override { return std::nullopt; }
  void edit_afterwards(std::string_view, int) override {}
  ShellMode shell_mode() override { return ShellMode::disabled; }
  ShellOutcome run_shell(std::string_view) override { return ShellOutcome::refused; }
  JobTime start_time() override { return outer.start_time(); }
  std::int64_t microseconds() override { return outer.microseconds(); }
  std::atomic<Request>& request() override { return outer.request(); }
  OpenedFormat open(std::string_view) override { return {nullptr, true, {}}; }

  MadeFormat made;
  std::string screen;

private:
  Finder& finder;
  Host& outer;
  std::map<std::string, std::string> written;
};

@ \LaTeX\ learns how the current folder is spelt by writing \.{texsys.aux} and looking for
\.{./texsys.aux}, so what was written must be there to read.

@c
InputFile Workshop::open_input(std::string_view name, InputUse use) {
  const std::string bare(name.substr(name.starts_with("./") ? 2 : 0));
  if (const auto file = written.find(bare); file != written.end())
    return {std::make_unique<StringSource>(file->second), "./" + bare, {},
            static_cast<std::int64_t>(file->second.size()), start_time().creation_date};
  if (name.starts_with("./") || name.starts_with("../") || name.find('\0') != name.npos) return {};
  return open_installed(bare, sought_for(use));
}

InputFile Workshop::open_installed(const std::string& name, Sought kind) {
  const FoundFile found = finder.find(name, kind, false);
  const auto is_same = [&](const Ingredient& old) { return old.name == name && old.kind == kind; };
  if (std::none_of(made.ingredients.begin(), made.ingredients.end(), is_same))
    made.ingredients.push_back({name, kind, found});
  if (found.path.empty()) return {};
  return {File::open(found.path, File::Access::read), found.path, {}, found.status.size,
          start_time().creation_date};
}

@ The outer job has claimed its addresses already, and may be living under a limit on them. A
fraction of the usual room is still more than \TeX~Live gives.

@c
Settings modest_settings(const FormatRecipe& recipe, std::size_t stack_room) {
  Settings settings;
  Limits& limits = settings.limits;
  for (Limit* limit : {&limits.main_memory, &limits.names, &limits.name_bytes, &limits.font_memory,
                       &limits.patterns, &limits.input_levels, &limits.arguments, &limits.saves,
                       &limits.line_length, &limits.conditionals})
    limit->value /= 8;
  limits.native_stack.value = stack_room;
  settings.job_name = recipe.name;
  return settings;
}

std::string first_error_in(std::string_view screen) {
  const std::size_t start = screen.find("\n! ");
  if (start == screen.npos) return "it ended without dumping";
  screen.remove_prefix(start + 3);
  return std::string(screen.substr(0, screen.find('\n')));
}
}

@ The recipe is run just as a user would run it with \.{-ini}. An error spoils the format, and is
reported by its headline.

@c
MadeFormat make_format(const FormatRecipe& recipe, Finder& finder, Host& outer,
                       std::size_t stack_room) {
  Workshop workshop(finder, outer);
  const auto failure = [&](const std::string& cause) {
    if (Searcher::has_configuration() && finder.configuration_files().empty())
      return MadeFormat{{}, std::string(no_installation), {}};
    return MadeFormat{{}, "The format " + std::string(recipe.name) + " could not be made from "
        + std::string(recipe.source) + " (" + cause + "). Check the TeX installation.", {}};
  };
  if (finder.find(std::string(recipe.source), Sought::document, false).path.empty())
    return failure("it is not installed; Debian has it in "
                   + std::string(recipe.name.ends_with("latex") ? "texlive-latex-base"
                                                                : "texlive-base"));
  JobStart start{};
  start.is_initex = start.dumps_a_cache = true;
  start.level = recipe.level;
  start.first_line = recipe.source;
  if (!recipe.translation.empty()) {
    start.translation_file = recipe.translation;
    InputFile table = workshop.open_installed(start.translation_file, Sought::translation);
    if (!table.source) return failure(start.translation_file + " is not on the path WEB2C");
    start.characters = read_translation(std::move(table.source), table.name);
  }
  const History history = run_job(workshop, workshop, modest_settings(recipe, stack_room), start);
  if (history > History::warned || workshop.made.image.empty())
    return failure(first_error_in(workshop.screen));
  return std::move(workshop.made);
}
}
