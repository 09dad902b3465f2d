// A world that lies in strings: files, a terminal with scripted answers, and no shell.
#pragma once
#include "base/host.hpp"
#include <algorithm>
#include <deque>
#include <map>

namespace weftex::testing {
// Delivers at most `step` bytes a time, so that a test can choose where the blocks end.
class StringSource final : public ByteSource {
public:
  explicit StringSource(std::string bytes, std::size_t most = std::string::npos)
      : text(std::move(bytes)), step(most) {}
  std::size_t read(std::span<char> room) override {
    const std::size_t count = text.copy(room.data(), std::min(room.size(), step), position);
    position += count;
    return count;
  }

private:
  std::string text;
  std::size_t step, position = 0;
};

class StringSink final : public ByteSink {
public:
  explicit StringSink(std::string& destination) : text(destination) {}
  void write(std::string_view bytes) override { text += bytes; }
  void close() override {}

private:
  std::string& text;
};

struct MemoryHost final : Host {
  InputFile open_input(std::string_view name, InputUse use) override {
    auto file = files.find(std::string(name) + (use == InputUse::metrics ? ".tfm" : ".tex"));
    if (file == files.end()) file = files.find(std::string(name));
    InputFile found;
    if (file == files.end()) return found;
    found.source = std::make_unique<StringSource>(file->second);
    found.name = file->first;
    found.size = static_cast<std::int64_t>(file->second.size());
    return found;
  }
  OutputFile open_output(std::string_view name, OutputUse) override {
    std::string& text = files[std::string(name)] = "";
    return {std::make_unique<StringSink>(text), std::string(name), ""};
  }
  std::unique_ptr<ByteSink> open_terminal() override {
    return std::make_unique<StringSink>(terminal);
  }
  std::optional<std::string> read_terminal_line() override {
    if (answers.empty()) return std::nullopt;
    std::string line = std::move(answers.front());
    answers.pop_front();
    terminal += line + '\n';
    return line;
  }
  void edit_afterwards(std::string_view file, int line) override {
    edited = std::string(file) + ':' + std::to_string(line);
  }
  ShellMode shell_mode() override { return ShellMode::disabled; }
  ShellOutcome run_shell(std::string_view) override { return ShellOutcome::refused; }
  JobTime start_time() override { return {}; }
  std::int64_t microseconds() override { return 0; }
  std::atomic<Request>& request() override { return pending; }

  std::map<std::string, std::string> files;
  std::deque<std::string> answers;
  std::string terminal, edited;
  std::atomic<Request> pending{Request::none};
};
}
