#include "sandbox.hpp"
#include "system/finding.hpp"
#include "job/format-files.hpp"
#include "job/job.hpp"
#include "memory-host.hpp"
#include <csignal>
#include <sys/time.h>

namespace weftex::fuzzing {
namespace {
// Without a file it forgets what it is given. With one, it is a small disk.
class Sink final : public ByteSink {
public:
  explicit Sink(std::string* file) : text(file) {}
  void write(std::string_view bytes) override {
    if (text == nullptr) return;
    if (text->size() + bytes.size() > 4000000) throw FileFailure{"a file", "the disk is full"};
    *text += bytes;
  }
  void close() override {}

private:
  std::string* text;
};

std::atomic<Request>& requests() {
  static std::atomic<Request> request{Request::none};
  return request;
}

// The clock counts the processor's time, so that a busy machine does not cut jobs short.
void allow_microseconds(long count) {
  std::signal(SIGVTALRM, [](int) { requests() = Request::out_of_time; });
  const itimerval allowance{{}, {0, count}};
  setitimer(ITIMER_VIRTUAL, &allowance, nullptr);
  requests() = Request::none;
}

// The installed files that went into a format. A job may read them again.
Files& installed() {
  static Files files;
  return files;
}

struct Sandbox final : Host, FormatStore {
  InputFile open_input(std::string_view name, InputUse use) override {
    const Sought kind = sought_for(use);
    const std::string bare(name), longer = spellings_of(bare, kind)[0];
    if (finder != nullptr)
      if (const auto file = File::open(finder->find(bare, kind, false).path, File::Access::read))
        installed()[longer] = read_all(*file);
    for (const Files* place : {&files, &installed()})
      for (const std::string& spelling : {longer, bare})
        if (const auto file = place->find(spelling); file != place->end())
          return {source_of(file->second), spelling, {},
                  static_cast<std::int64_t>(file->second.size()), "D:20000101000000Z"};
    return {};
  }
  OutputFile open_output(std::string_view name, OutputUse) override {
    std::string& text = files[std::string(name)];
    text.clear();
    return {std::make_unique<Sink>(&text), std::string(name), {}};
  }
  std::unique_ptr<ByteSink> open_terminal() override { return std::make_unique<Sink>(nullptr); }
  std::optional<std::string> read_terminal_line() override {
    std::string line;
    if (keyboard && keyboard->read_line(line)) return line;
    return std::nullopt;
  }
  void edit_afterwards(std::string_view, int) override {}
  ShellMode shell_mode() override { return ShellMode::disabled; }
  ShellOutcome run_shell(std::string_view) override { return ShellOutcome::refused; }
  JobTime start_time() override { return {}; }
  std::int64_t microseconds() override { return 0; }
  std::atomic<Request>& request() override { return requests(); }
  OpenedFormat open(std::string_view) override {
    auto format = std::make_unique<FormatFile>("plain", other != nullptr ? *other : plain_format());
    if (format->examine(false) == FormatFile::Fault::none) return {std::move(format), false, {}};
    require(other != nullptr, "our own format is sound");
    return {};
  }

  Files files;
  std::optional<LineReader> keyboard;
  Finder* finder = nullptr;
  const std::string* other = nullptr;  // format
};

void run_briefly(Sandbox& host, const Settings& settings) {
  JobStart start{};
  start.first_line = "\\input job \\end";
  start.format_name = "plain";
  allow_microseconds(100000);
  run_job(host, host, settings, start);
  allow_microseconds(0);
}

std::string dumped(const std::string& first_line) {
  SearchOptions options;
  options.program_path = program_path("");
  options.program_name = "tex";
  static Finder finder(options, Cache(""));
  Sandbox host;
  host.finder = &finder;
  JobStart start{};
  start.is_initex = true;
  start.level = Level::ltx;
  start.first_line = first_line;
  require(run_job(host, host, small_settings(), start) <= History::warned, "a format can be made");
  installed().erase("plain.tex");
  installed().erase("hyphen.tex");
  return host.files["job.fmt"];
}
}

Settings small_settings() {
  Settings settings;
  Limits& limits = settings.limits;
  for (Limit* limit : {&limits.main_memory, &limits.names, &limits.name_bytes, &limits.font_memory,
                       &limits.patterns, &limits.line_length})
    limit->value = 200000;
  for (Limit* limit : {&limits.exceptions, &limits.input_levels, &limits.arguments, &limits.saves,
                       &limits.groups, &limits.nest, &limits.conditionals})
    limit->value = 2000;
  limits.fonts.value = 200;
  limits.native_stack.value = 1000000;
  settings.interaction = Interaction::nonstop;
  settings.job_name = "job";
  return settings;
}

const std::string& plain_format() {
  static const std::string image = dumped("\\input plain \\dump");
  return image;
}

const std::string& bare_format() {
  static const std::string image = dumped("\\dump");
  return image;
}

void typeset(Files files, std::string_view typed) {
  plain_format();
  Sandbox host;
  host.files = std::move(files);
  Settings settings = small_settings();
  if (!typed.empty()) {
    settings.interaction = Interaction::error_stop;
    host.keyboard.emplace(source_of(typed), settings.limits.line_length);
  }
  run_briefly(host, settings);
}

void typeset_with(const std::string& format, Files files) {
  Sandbox host;
  host.files = std::move(files);
  host.other = &format;
  run_briefly(host, small_settings());
}

std::unique_ptr<Host> empty_host() { return std::make_unique<Sandbox>(); }

std::unique_ptr<ByteSource> source_of(std::string_view bytes, std::size_t step) {
  return std::make_unique<testing::StringSource>(std::string(bytes), step);
}

void require(bool condition, const char* promise) {
  if (condition) return;
  std::fprintf(stderr, "It is not true that %s.\n", promise);
  std::abort();
}
}
