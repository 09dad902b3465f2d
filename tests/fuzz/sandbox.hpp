// A job that can touch nothing: no shell, no disk, small limits and a short allowance of time.
#pragma once
#include "base/host.hpp"
#include <cstdint>
#include <map>

namespace weftex::fuzzing {
using Files = std::map<std::string, std::string>;

// Plain TeX at the ltx level, and the bare primitives. Each is dumped on first use.
const std::string& plain_format();
const std::string& bare_format();

// Runs job.tex, which must be among the files, with the plain format.
void typeset(Files files, std::string_view typed = {});

// The same with another format, whose checksum is not looked at.
void typeset_with(const std::string& format, Files files);

// What such a job is given, for a fuzzer that builds its own engine.
std::unique_ptr<Host> empty_host();
Settings small_settings();

// A source that delivers at most `step` bytes at a time.
std::unique_ptr<ByteSource> source_of(std::string_view bytes, std::size_t step = SIZE_MAX);

// Aborts, which is how a fuzzer learns of a wrong result.
void require(bool condition, const char* promise);

inline std::string_view text_of(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}
}
