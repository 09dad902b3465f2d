@* Random numbers.
This module gives the same random numbers as pdf\TeX\ for the same seed. The generator is Knuth's
subtractive one, $x_n=(x_{n-55}-x_{n-24})\bmod2^{28}$, and everything is done in integers, so the
numbers are the same on every machine. A {\it fraction\/} here is a multiple of $2^{-28}$.
@^random numbers@>
\example{ltx,alone}
\pdfsetrandomseed 1 \message{\pdfuniformdeviate 100, \pdfuniformdeviate 100}
\gives
71, 10
\endexample

@ |uniform| is \.{\\pdfuniformdeviate}, and |normal| is \.{\\pdfnormaldeviate}.

@(random.hpp@>=
#pragma once
#include "base/arithmetic.hpp"
#include <array>

namespace weftex {
class State;
class RandomNumbers {
public:
  void reseed(std::int32_t new_seed);
  std::int32_t seed() const { return current_seed; }
  std::int32_t uniform(std::int32_t bound);  // from zero to just short of the bound
  std::int32_t normal();                     // mean zero, standard deviation 65536
  void show_state(State& state);

private:
  void refill();
  std::int32_t next_fraction();
  std::array<std::int32_t, 55> batch{};
  std::size_t remaining = 0;
  std::int32_t current_seed = 0;
};
}

@ Numbers are made 55 at a time, and used from the last to the first.

@c
#include "base/random.hpp"
#include <algorithm>
#include <bit>
#include <utility>

namespace weftex {
namespace {
constexpr std::int32_t one = 1 << 28;
@<Arithmetic on fractions@>
}

void RandomNumbers::refill() {
  for (std::size_t index = 0; index < batch.size(); ++index)
    batch[index] = (batch[index] - batch[(index + 31) % batch.size()]) & (one - 1);
  remaining = batch.size() - 1;
}

@ A seed is spread over the batch by a Fibonacci-like sequence, and three batches are thrown away.

@c
void RandomNumbers::reseed(std::int32_t new_seed) {
  current_seed = wrapped(magnitude(new_seed));
  std::int64_t reduced = magnitude(new_seed);
  while (reduced >= one) reduced /= 2;
  auto previous = static_cast<std::int32_t>(reduced);
  std::int32_t current = 1;
  for (std::size_t index = 0; index < batch.size(); ++index) {
    batch[index * 21 % batch.size()] = current;
    previous = std::exchange(current, (previous - current) & (one - 1));
  }
  for (int round = 0; round < 3; ++round) refill();
}

std::int32_t RandomNumbers::next_fraction() {
  if (remaining == 0) refill();
  else --remaining;
  return batch[remaining];
}

@ The normal deviate needs $2^{24}\ln(x/2^{16})$, and its last bit decides which numbers come out.
So we follow the method that Knuth devised for {\tt METAFONT}, from which pdf\TeX\ has it; the idea
goes back to Henry Briggs. It takes $x$ to $2^{30}$ by factors whose logarithms are known.

Logarithms are summed in units of $2^{-27}$, which leaves three bits to spare. Those of the factors
$1-2^{-k}$ are tabled, without their sign, up to $k=13$. From there on $-\ln(1-2^{-k})$ is $2^{-k}$
as nearly as matters, but is counted as one unit at least.

@<Arithmetic on fractions@>=
constexpr std::int64_t logarithm_of_factor(int k) {
  constexpr std::array<std::int32_t, 12> tabled{38612034, 17922280, 8662214, 4261238, 2113709,
      1052693, 525315, 262400, 131136, 65552, 32772, 16385};
  return k <= 13 ? tabled[k - 2] : 1 << std::max(27 - k, 0);
}

@ First $x$ is doubled until it reaches $2^{30}$. Had it been $2^{30}$ to begin with, the answer
would be $14\ln2$, and each doubling takes $\ln 2$ off that. Since $2^{27}\ln2=93032639.74436$, this
part is worked out with sixteen more bits. Knuth starts it 4 units above $14\ln2$, so that the
final division by~8 rounds to the nearest.

@<Arithmetic on fractions@>=
constexpr std::int64_t logarithm_of_power(int doublings) {
  constexpr std::int64_t ln_2 = std::int64_t{93032639} * unity + 48782;
  constexpr std::int64_t start = std::int64_t{1302456960} * unity + 27595;
  const std::int64_t fine = start - doublings * ln_2;
  return fine >= 0 ? fine / unity : -((unity - 1 - fine) / unity);
}

@ Then $x$ is brought down, each time by the largest of the factors that leaves it at $2^{30}$ or
more, until it is within 4 of that.

@<Arithmetic on fractions@>=
std::int64_t logarithm(std::int64_t x) {
  constexpr std::int64_t target = 1 << 30;
  const int doublings = 31 - static_cast<int>(std::bit_width(static_cast<std::uint64_t>(x)));
  x <<= doublings;
  const auto part_of_x = [&](int k) { return ((x - 1) >> k) + 1; };  // $x/2^k$, rounded up
  std::int64_t sum = logarithm_of_power(doublings);
  for (int k = 2; x > target + 4;)
    if (x - part_of_x(k) < target) ++k;
    else {
      sum += logarithm_of_factor(k);
      x -= part_of_x(k);
    }
  return sum / 8;
}

@ The normal deviate is found by the ratio method of Kinderman and Monahan; 112429 is
$2^{16}\sqrt{8/e}$ and 139548960 is $2^{24}\cdot12\ln2$.

@c
std::int32_t RandomNumbers::uniform(std::int32_t bound) {
  const std::int64_t value = rounded_quotient(std::int64_t{bound} * next_fraction(), one);
  return value == bound ? 0 : wrapped(value);
}

std::int32_t RandomNumbers::normal() {
  while (true) {
    const std::int64_t v =
        rounded_quotient(std::int64_t{112429} * (next_fraction() - one / 2), one);
    const std::int64_t u = next_fraction();
    if (magnitude(v) >= u) continue;
    const std::int64_t ratio = rounded_quotient(v * one, u);
    if (1024 * (139548960 - logarithm(u)) >= ratio * ratio) return wrapped(ratio);
  }
}
}
