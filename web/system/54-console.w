@* The console.
This module has the three standard streams in the forms in which the \.{weftex} command uses them:
the keyboard as a source of bytes, the screen as a sink, and the error stream as the place to
|complain| of what goes wrong outside the job.

@(console.hpp@>=
#pragma once
#include "base/host.hpp"

namespace weftex {
std::unique_ptr<ByteSource> open_keyboard();
std::unique_ptr<ByteSink> open_screen(std::atomic<Request>& requests);
void complain(std::string_view message);
void show_on_error_stream(std::string_view text);
}

@ We must not wait for more of the keyboard than one line.

@c
#include "system/console.hpp"
#include <cstdio>

namespace weftex {
namespace {
class Keyboard final : public ByteSource {
  std::size_t read(std::span<char> room) override {
    std::size_t count = 0;
    for (int byte = 0; count < room.size() && byte != '\n' && (byte = std::getchar()) != EOF;)
      room[count++] = static_cast<char>(byte);
    return count;
  }
};

@ If the screen has gone, as when the reader of a pipe has left, there is nobody to complain to; the
job is asked, once, to end.

@c
class Screen final : public ByteSink {
public:
  explicit Screen(std::atomic<Request>& requests) : request(requests) {}
  void write(std::string_view bytes) override {
    if (is_gone || bytes.empty()) return;
    std::fwrite(bytes.data(), 1, bytes.size(), stdout);
    is_gone = std::fflush(stdout) != 0 || std::ferror(stdout) != 0;
    if (is_gone && request != Request::out_of_time) request = Request::terminate;
  }
  void close() override {}

private:
  std::atomic<Request>& request;
  bool is_gone = false;
};
}

std::unique_ptr<ByteSource> open_keyboard() { return std::make_unique<Keyboard>(); }
std::unique_ptr<ByteSink> open_screen(std::atomic<Request>& requests) {
  return std::make_unique<Screen>(requests);
}

@ A complaint starts with the program's name, as is the custom.

@c
void complain(std::string_view message) {
  show_on_error_stream(std::string("weftex: ").append(message).append("\n"));
}

void show_on_error_stream(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}
}
