@* Long streams of samples.
Decoded rows are handed to |Samples::add| one by one, and |write| makes a stream of them.

@(samples.hpp@>=
#pragma once
#include "pdf/pdf-file.hpp"

namespace weftex {
class Samples {
public:
  explicit Samples(PdfFile& destination) : file(destination) {}
  void add(std::string_view row) { rows += row; }
  void write(ObjectNumber object, std::string entries) {
    file.write_stream(object, std::move(entries), std::move(rows));
  }

private:
  PdfFile& file;
  std::string rows;
};
}
