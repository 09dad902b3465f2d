@* Handing the pages on.
This module declares how a job's DVI file becomes something else once it is complete. The engine
starts no programs, so the work is left to a |Converter| that it is given. There is one, for PDF
below the pdftex level. |prepare| is called before the job reads anything, and throws a
|FileFailure| if the conversion could never succeed.

The DVI file is then only a draft, and has a suffix of its own so as not to displace one that the
user has made on purpose. |convert| consumes it and tells what it has become. If that throws a
|FileFailure|, or the job has been aborted, |keep| gives the draft the name of an ordinary DVI file.

@(conversion.hpp@>=
#pragma once
#include <cstdint>
#include <string>
#include <vector>

namespace weftex {
class Converter {
public:
  struct Product {
    std::string name;
    std::int64_t bytes = 0;
    std::vector<std::string> warnings;
    bool is_incomplete = false;  // something on the pages has been left out
  };
  static constexpr std::string_view draft_suffix = ".pdf.dvi";
  virtual ~Converter() = default;
  virtual void prepare() = 0;
  virtual Product convert(const std::string& draft) = 0;
  virtual std::string keep(const std::string& draft) = 0;
};
}
