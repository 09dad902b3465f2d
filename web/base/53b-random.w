@* Random numbers.
This module gives the same random numbers as pdf\TeX\ for the same seed. The generator is Knuth's
subtractive one, $x_n=(x_{n-55}-x_{n-24})\bmod2^{28}$, and everything is done in integers, so the
numbers are the same on every machine. A {\it fraction\/} here is a multiple of $2^{-28}$.

@(random.hpp@>=
#pragma once
#include "base/arithmetic.hpp"
#include <array>

namespace weftex {
class RandomNumbers {
public:
  void reseed(std::int32_t new_seed);
  std::int32_t seed() const { return current_seed; }
  std::int32_t uniform(std::int32_t bound);  // from zero to just short of the bound
  std::int32_t normal();                     // mean zero, standard deviation 65536

private:
  void refill();
  std::int32_t next_fraction();
  std::array<std::int32_t, 55> batch{};
  std::size_t remaining = 0;
  std::int32_t current_seed = 0;
};
}

@ Numbers are made 55 at a time and used from the last to the first. A seed is spread over the batch
by a Fibonacci-like sequence, and three batches are thrown away.

@c
#include "base/random.hpp"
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

@ Products and quotients are rounded to the nearest, halves away from zero.

@<Arithmetic on fractions@>=
std::int64_t rounded_quotient(std::int64_t dividend, std::int64_t divisor) {
  const std::int64_t size = (2 * magnitude(dividend) + divisor) / (2 * divisor);
  return dividend < 0 ? -size : size;
}

@ The normal deviate needs $2^{24}\ln(x/2^{16})$. We double $x$ until it passes $2^{30}$, and then
bring it down to $2^{30}$ by factors $1-2^{-k}$, whose logarithms are in a table. The sum has three
guard bits.

@<Arithmetic on fractions@>=
std::int64_t logarithm(std::int64_t x) {
  static constexpr std::array<std::int32_t, 14> of_factor{0, 93032640, 38612034, 17922280, 8662214,
      4261238, 2113709, 1052693, 525315, 262400, 131136, 65552, 32772, 16385};
  constexpr std::int64_t target = 1 << 30;
  std::int64_t sum = 1302456860, correction = 6581195;
  for (; x < target; x *= 2) {
    sum -= 93032639;
    correction -= 48782;
  }
  sum += correction / unity;
  for (int k = 2; x > target + 4;) {
    std::int64_t step = ((x - 1) >> k) + 1;
    for (; x < target + step; ++k) step = (step + 1) / 2;
    sum += k < 14 ? of_factor[k] : k < 28 ? 1 << (27 - k) : 1;
    x -= step;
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
