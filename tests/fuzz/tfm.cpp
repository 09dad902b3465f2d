// Any bytes as font metrics. A font that is accepted must also stand being used.
#include "data/tfm.hpp"
#include "sandbox.hpp"

namespace {
constexpr std::string_view uses = R"(\font\f=fuzzed \font\g=fuzzed at 2047pt \hsize=50pt
\f \count1=0 \loop \char\count1 \advance\count1 1 \ifnum\count1<256 \repeat
{} difficult ``offline'' waffles---AVA!` \accent18 a\/ \noboundary fi\noboundary{\g ffi A\/}\par
\textfont0=\f \textfont1=\f \scriptfont1=\g \textfont3=\f
$$\left(\sum_a^b \widehat{fff}\sqrt{\vrule height 40pt}\over\int f'\right\}$$ \end)";
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace weftex::fuzzing;
  const std::string bytes(text_of(data, size));
  if (weftex::parse_tfm(bytes, {}))
    typeset({{"job.tex", std::string(uses)}, {"fuzzed.tfm", bytes}});
  return 0;
}
