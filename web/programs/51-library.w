@* The library.
This module defines |typeset|, the function behind the public header of part~1. It runs the same job
as the command does, with a host whose files are strings. That host has no keyboard and no shell,
and what would have gone to the screen is one more string.

@c
#include "base/memory-streams.hpp"
#include "system/permissions.hpp"
#include "programs/command-line.hpp"
#include "job/diagnosing.hpp"
#include "job/format-files.hpp"
#include "programs/installation.hpp"
#include "job/job.hpp"
#include "system/making-formats.hpp"
#include <chrono>

namespace weftex {
@<Keeping output within bounds@>
@<A host in memory@>
@<Running an order@>

void Stopper::stop() { request = Request::terminate; }
std::string version() { return std::string(program_version); }
}

@ An endless loop that writes would fill the memory of the program that called us. All that a job
writes is therefore charged to one allowance. The write that overdraws it fails, which ends the job;
later ones are dropped, so that the ending goes smoothly.

@<Keeping output within bounds@>=
struct Allowance {
  std::size_t left;
  bool is_overdrawn = false;
};

namespace {
class ChargedSink : public ByteSink {
public:
  ChargedSink(std::string& destination, std::string_view called, Allowance& shared)
      : text(destination), name(called), allowance(shared) {}
  void write(std::string_view bytes) override {
    if (allowance.is_overdrawn) return;
    allowance.is_overdrawn = bytes.size() > allowance.left;
    if (allowance.is_overdrawn) throw FileFailure{name, "the job has exceeded most_output"};
    allowance.left -= bytes.size();
    text += bytes;
  }
  void close() override {}

protected:
  std::string& text;
  std::string name;
  Allowance& allowance;
};

@ Half a PDF file is of no use to anybody, so the caller gets a whole one or none.

@<Keeping output within bounds@>=
class WholeOrNothing final : public ChargedSink {
public:
  using ChargedSink::ChargedSink;
  ~WholeOrNothing() override {
    if (!is_whole) text.clear();
  }
  void close() override { is_whole = !allowance.is_overdrawn; }

private:
  bool is_whole = false;
};
}

@ The host is its own store of formats too, so that a format can be one of the order's files. A job
without a |Stopper| gets one that nobody else can reach.

@<A host in memory@>=
class MemoryHost final : public Host, public FormatStore {
public:
  MemoryHost(const Order& given, Outcome& result);
  InputFile open_input(std::string_view name, InputUse use) override;
  InputFile open_bitmap_font(const BitmapFontWanted& font) override;
  OutputFile open_output(std::string_view name, OutputUse use) override;
  OpenedFormat open(std::string_view name) override;
  std::unique_ptr<ByteSink> open_terminal() override {
    return std::make_unique<ChargedSink>(outcome.terminal, "terminal", allowance);
  }
  std::optional<std::string> read_terminal_line() override { return std::nullopt; }
  void edit_afterwards(std::string_view, int) override {}
  ShellMode shell_mode() override { return ShellMode::disabled; }
  ShellOutcome run_shell(std::string_view) override { return ShellOutcome::refused; }
  JobTime start_time() override { return started; }
  std::int64_t microseconds() override {
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    return std::chrono::duration_cast<std::chrono::microseconds>(now).count();
  }
  std::atomic<Request>& request() override {
    return (order.stopper != nullptr ? *order.stopper : idle_stopper).request;
  }
  void run(std::size_t stack_room);
  Settings settings;

private:
  const std::string* in_memory(const std::string& name) const;
  InputFile open_first(const Words& names) const;
  const Order& order;
  Outcome& outcome;
  Installation& installation = Installation::of_this_process();
  std::string program = "etex";
  JobTime started;
  Allowance allowance;
  Stopper idle_stopper;
};

@ The strings play the part of the current folder. What the job has written hides what it was given,
and both hide the installation.

@<A host in memory@>=
namespace {
std::string without_dot(std::string_view name) {
  while (name.starts_with("./")) name.remove_prefix(2);
  return std::string(name);
}
}

const std::string* MemoryHost::in_memory(const std::string& name) const {
  if (const auto file = outcome.files.find(name); file != outcome.files.end()) return &file->second;
  const auto file = order.files.find(name);
  return file != order.files.end() ? &file->second : nullptr;
}

InputFile MemoryHost::open_first(const Words& names) const {
  for (const std::string& name : names)
    if (const std::string* const text = in_memory(without_dot(name)))
      return {std::make_unique<StringSource>(*text), "./" + without_dot(name), {},
              static_cast<std::int64_t>(text->size()), started.creation_date};
  return {};
}

@ Fonts, pictures and formats can be given as strings just as documents can.

@<A host in memory@>=
InputFile MemoryHost::open_input(std::string_view name, InputUse use) {
  const Sought kind = sought_for(use);
  InputFile file = open_first(spellings_of(std::string(name), kind));
  return file.source ? std::move(file) : installation.open_input(program, std::string(name), kind);
}

InputFile MemoryHost::open_bitmap_font(const BitmapFontWanted& font) {
  InputFile file = open_first(bitmap_file_names(font));
  return file.source ? std::move(file) : installation.open_bitmap_font(program, font);
}

OpenedFormat MemoryHost::open(std::string_view name) {
  const std::string file = std::string(name) + (name.ends_with(".fmt") ? "" : ".fmt");
  const std::string* const image = in_memory(file);
  if (image == nullptr) return installation.open_format(program, name, *this, settings);
  auto format = std::make_unique<FormatFile>(file, *image);
  if (const auto fault = format->examine(true); fault != FormatFile::Fault::none)
    return {nullptr, false, format->explain(fault)};
  return {std::move(format), false, {}};
}

@ The caller may well save the files under the names that the document chose, so those names obey
the same rule as on a disk.

@<A host in memory@>=
OutputFile MemoryHost::open_output(std::string_view name, OutputUse use) {
  if (use == OutputUse::stream &&
      (name.find('\0') != name.npos || !is_permitted(name, Caution::paranoid, "")))
    return {nullptr, std::string(name), "the name is hidden, or leads out of the job's folder"};
  std::string& text = use == OutputUse::dvi   ? outcome.dvi
                      : use == OutputUse::pdf ? outcome.pdf
                      : use == OutputUse::log ? outcome.log : outcome.files[without_dot(name)];
  text.clear();
  if (use == OutputUse::pdf)
    return {std::make_unique<WholeOrNothing>(text, name, allowance), std::string(name), {}};
  return {std::make_unique<ChargedSink>(text, name, allowance), std::string(name), {}};
}

@ The name of the main file becomes the job's first line, where some characters would be obeyed
rather than read. Such a name is refused.

@<Running an order@>=
namespace {
std::string first_line_for(const std::string& name) {
  const auto is_unfit = [](char byte) {
    return code_of(byte) < ' ' || std::string_view("\\%~\"^\x7F").find(byte) != std::string::npos;
  };
  if (name.empty() || std::any_of(name.begin(), name.end(), is_unfit))
    throw UsageError{"main_file must be a name without control characters or any of \\%~\"^"};
  return name.find_first_of(" &*{") == name.npos ? name : '"' + name + '"';
}
}

@ An order is checked before any work is done. Its date must lie before the year 10000. The job
never stops to ask, and its file cannot choose another format.

@<Running an order@>=
MemoryHost::MemoryHost(const Order& given, Outcome& result)
    : order(given), outcome(result), allowance{given.most_output} {
  if (order.format.empty()) throw UsageError{"the order names no format"};
  if (order.date) parse_number(std::to_string(*order.date), "date", 0, 253402300799);
  const FormatRecipe* const recipe = standard_format(order.format);
  if (recipe != nullptr) program = recipe->program_name;
  started = installation.time(order.date);
  settings = installation.begin_job(program);
  settings.interaction = Interaction::nonstop;
  settings.parse_first_line = false;
}

@ Diagnostics take memory too, and so are charged to the allowance.

@<Running an order@>=
void MemoryHost::run(std::size_t stack_room) {
  settings.limits.native_stack.value = stack_room;
  JobStart start{};
  start.first_line = first_line_for(order.main_file);
  start.format_name = order.format;
  start.deliver = [this](const Diagnostic& diagnostic) {
    allowance.left -= std::min(allowance.left, to_json(diagnostic).size());
    outcome.diagnostics.push_back(diagnostic);
  };
  outcome.succeeded = run_job(*this, *this, settings, start) <= History::warned;
  installation.end_job(program);
}

@ The job runs on a stack of its own, since the caller's thread may have a small one. Whatever goes
wrong, the caller hears of it as a diagnostic.

@<Running an order@>=
Outcome typeset(const Order& order) {
  Outcome outcome;
  const auto attempt = [&](const auto& task) {
    std::string problem;
    try {
      return task();
    } catch (const UsageError& error) {
      problem = error.message;
    } catch (const FileFailure& failure) {
      problem = failure.file + ": " + failure.reason;
    } catch (const CapacityExceeded& overflow) {
      problem = "the limit " + std::string(overflow.limit.setting) + " is too low to start";
    } catch (const std::exception& error) {
      problem = error.what();
    }
    outcome.succeeded = false;
    outcome.diagnostics.push_back(unplaced(Severity::fatal, problem));
  };
  attempt([&] {
    MemoryHost host(order, outcome);
    run_on_stack(host.settings.limits.native_stack.value,
                 [&](std::size_t room) { attempt([&] { host.run(room); }); });
  });
  return outcome;
}
