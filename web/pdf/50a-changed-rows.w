@* Long sequences.
A book has thousands of destinations, and a page changes a dozen of them. A checkpoint should look
only at those. So a long sequence has a |ChangedRows|, which cuts it into the rows of a |State|'s
table and remembers which of them have changed. The owner calls |rows.touch(7)| on changing
element~7, and shows the sequence like this:
$$\vbox{\halign{#\hfil\cr
|names.resize(state.number(names.size()));|\cr
|rows.show(state, names.size(), [&](std::size_t index) { state(names[index]); });|\cr}}$$
An element that is added at the end need not be touched. None may be removed.

@(changed-rows.hpp@>=
#pragma once
#include "base/settings.hpp"
#include <functional>
#include <vector>

namespace weftex {
class ChangedRows {
public:
  explicit ChangedRows(std::size_t elements_in_a_row) : width(elements_in_a_row) {}
  void touch(std::size_t index) {
    if (index / width < is_as_shown.size()) is_as_shown[index / width] = false;
  }
  void show(State& state, std::size_t count, const std::function<void(std::size_t)>& show_element);

private:
  const std::size_t width;
  std::size_t shown_count = 0;
  std::vector<bool> is_as_shown;
};
}

@ A |State| looks at the last row of a table every time, and one of our rows may be as large as a
virtual font. So we add an empty row at the end.

@c
#include "pdf/changed-rows.hpp"
#include "data/states.hpp"

namespace weftex {
void ChangedRows::show(State& state, std::size_t count,
                const std::function<void(std::size_t)>& show_element) {
  const std::size_t rows = (count + width - 1) / width;
  if (count != shown_count) touch(shown_count);
  state.table(rows + 1,
              [&](std::size_t row) { return row >= is_as_shown.size() || !is_as_shown[row]; },
              [&](std::size_t row) {
                const std::size_t end = std::min(count, (row + 1) * width);
                for (std::size_t index = row * width; index < end; ++index) show_element(index);
              });
  if (!state.is_saving() && !state.is_loading()) return;
  is_as_shown.assign(rows, true);
  shown_count = count;
}
}
