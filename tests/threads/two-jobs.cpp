// Jobs that run side by side give what they give alone. Built with ThreadSanitizer.

#include "base/weftex.hpp"
#include <array>
#include <future>
#include <iostream>

namespace {
weftex::Order order_for(const std::string& format) {
  weftex::Order order;
  order.format = format;
  order.date = 1600000000;
  order.files["job.tex"] =
      "\\font\\big=cmr17 {\\big " + format + R"(}\input story
\immediate\openout1=notes \immediate\write1{\the\year}\immediate\closeout1 \input notes
\loop\ifnum\count1<10 \advance\count1 1 \noindent Hyphenation, and $\sqrt{x^2}\over 2$:
  \halign{##&##\cr a&b\cr}\repeat \hobx{x}\hbox to 1pt{wide}\bye)";
  return order;
}

bool holds(bool condition, const char* what) {
  if (!condition) std::cerr << "not so: " << what << '\n';
  return condition;
}
}

int main() {
  const std::array orders{order_for("tex"), order_for("etex"), order_for("pdftex")};
  const auto start = [](const weftex::Order& order) {
    return std::async(std::launch::async, weftex::typeset, order);
  };
  weftex::Stopper stopper;
  weftex::Order endless = orders[0];
  endless.files["job.tex"] = R"(\def\a{\a}\a)";
  endless.stopper = &stopper;

  // The first jobs of the process come together, so that they race to start the installation.
  std::array running{start(orders[0]), start(orders[1]), start(orders[2]), start(endless)};
  const std::array together{running[0].get(), running[1].get(), running[2].get()};
  stopper.stop();
  bool is_well = holds(running[3].get().log.find("told to terminate") != std::string::npos,
                       "the endless job is stopped");
  for (std::size_t job = 0; job < orders.size(); ++job) {
    const weftex::Outcome alone = weftex::typeset(orders[job]);
    is_well &= holds(alone.dvi.empty() != alone.pdf.empty() && alone.diagnostics.size() == 2,
                     "a job has its results");
    is_well &= holds(together[job].dvi == alone.dvi && together[job].pdf == alone.pdf &&
                     together[job].log == alone.log && together[job].files == alone.files,
                     "a job gives the same in company");
  }
  std::cout << (is_well ? "1 passed, 0 failed" : "0 passed, 1 failed") << ", 0 skipped\n";
  return is_well ? 0 : 1;
}
