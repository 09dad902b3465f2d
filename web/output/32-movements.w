@* Reusing movements.
This module makes a \.{DVI} file short. The spaces of a line are nearly all equal, and so are the
distances between lines; a distance that is in one of its axis's two registers costs one byte
instead of three or four. But when a distance first occurs we cannot know that it will come again.
So it is written as a plain move, and if it does come again, that earlier command is changed into
one that also loads a register.
@^DVI moves, reuse of@>

Any such scheme would give the same pages, but only \TeX's gives the same bytes. Its rule is: {\sl
use the latest earlier move by the same distance that has left that distance in a register, or can
be made to; if either register would do, take the first}. \TeX\ searches backwards through the moves
of the page, which can take quadratic time. We keep enough order to go straight to the answer.

@(movements.hpp@>=
#pragma once
#include "base/arithmetic.hpp"
#include <array>
#include <vector>

namespace weftex {
@<How to write a move@>
class Movements {
public:
  MovePlan plan(Scaled distance, std::int64_t position, std::int64_t first_changeable);
  std::size_t size() const { return moves.size(); }
  void forget_since(std::size_t earlier_size);

private:
  @<What is remembered about moves@>
};
}

@ Call the two registers $w$ and~$x$, and take the moves 3, 5, 7, 5, 3, 7. The first three are
written as plain moves. At the second~5, the first is changed to load~$w$. At the second~3 we cannot
use~$w$, which the 5 has overwritten on the way, so the first~3 is changed to load~$x$. The second~7
is out of luck: if the first~7 loaded either register, it would spoil it for a use that has been
written already.
$$\vbox{\halign{#\hfil&\quad#\hfil&\quad#\hfil&\quad#\hfil&\quad#\hfil&\quad#\hfil\cr
3&5&7&5&3&7\cr
$x\gets3$&$w\gets5$&plain&$w$&$x$&plain\cr}}$$

@ One |Movements| serves one axis. It is told each distance, with the |position| in the file where
its command will stand and the first position that can still be changed. It answers with a plan.

@<How to write a move@>=
struct MovePlan {
  enum class Kind : std::uint8_t { plain, reuse, load_earlier_and_reuse };
  Kind kind = Kind::plain;
  int which = 0;             // the register, 0 or 1
  std::int64_t earlier = 0;  // the position of the command to change
};

@ Moves are numbered from~1 in the order of the file. For each register we keep two stacks of them.
The |holders| are the moves that load or use the register, so it now contains the distance of the
last of them. The |candidates| are the plain moves that could still be changed to load it. In the
example, the first~7 stops being a candidate for~$w$ when the two 5s are joined across it.

Candidates are also chained, latest first, in buckets by their distance. Move~0 is a sentinel at the
bottom of every stack and chain.

@<What is remembered about moves@>=
using Index = std::uint32_t;
static constexpr int bucket_bits = 9;
struct Move {
  Scaled distance;
  std::uint32_t position;
  std::array<Index, 2> older;  // in its bucket, for each register
};
struct Register {
  std::vector<Index> holders{0}, candidates{0};
  std::array<Index, 1 << bucket_bits> buckets{};
};
Index& bucket(int which, Scaled distance) {
  const std::uint32_t mixed = static_cast<std::uint32_t>(distance.sp) * 0x9E3779B1U;
  return registers[which].buckets[mixed >> (32 - bucket_bits)];
}
Index latest_source(int which, Scaled distance);
void disqualify_after(int which, Index last_kept);
void unchain(int which, Index move);

std::vector<Move> moves{Move{}};
std::array<Register, 2> registers;

@ A {\it source\/} is an earlier move that can supply the distance through a given register. It is
the latest candidate with that distance, or else the last holder. A candidate that comes before the
last holder is of no use at present, since the holder has overwritten whatever it might load.

@c
#include "output/movements.hpp"
#include <utility>

namespace weftex {
Movements::Index Movements::latest_source(int which, Scaled distance) {
  const Index holder = registers[which].holders.back();
  for (Index move = bucket(which, distance); move > holder; move = moves[move].older[which])
    if (moves[move].distance == distance) return move;
  return moves[holder].distance == distance ? holder : 0;
}

@ Of the sources for the two registers we take the later. If it would have to be changed, but has
left the buffer and gone to the file, \TeX\ looks no further, and the new move is plain.

@c
MovePlan Movements::plan(Scaled distance, std::int64_t position, std::int64_t first_changeable) {
  const std::array sources{latest_source(0, distance), latest_source(1, distance)};
  const int which = sources[1] > sources[0] ? 1 : 0;
  const Index source = sources[which], newest = static_cast<Index>(moves.size());
  std::vector<Index>& holders = registers[which].holders;
  const bool is_loaded = source == holders.back();
  moves.push_back({distance, static_cast<std::uint32_t>(position), {}});
  if (source == 0 || (!is_loaded && moves[source].position < first_changeable)) {
    @<Make the new move a candidate for both registers@>
    return {};
  }
  @<Reserve the register from |source| to the new move@>
  return {is_loaded ? MovePlan::Kind::reuse : MovePlan::Kind::load_earlier_and_reuse, which,
          moves[source].position};
}

@ A plain move costs nothing to remember, and we cannot yet tell which register will be free when
its distance comes again.

@<Make the new move a candidate for both registers@>=
for (const int each : {0, 1}) {
  moves.back().older[each] = std::exchange(bucket(each, distance), newest);
  registers[each].candidates.push_back(newest);
}

@ The register must now keep its value from the source to the new move, so no move in between may
ever be changed to load it. And a command can load only one register, so a source that has just been
changed is no longer a candidate for the other.

@<Reserve the register from |source| to the new move@>=
disqualify_after(which, source - 1);
if (!is_loaded) {
  unchain(1 - which, source);
  holders.push_back(source);
}
holders.push_back(newest);

@ To disqualify a candidate is to take it off its stack and out of its bucket. That happens to each
only once, so these loops cost a constant for each move. A source that has been changed to load the
other register leaves only its bucket; it stays on the stack, harmlessly, until those above it go.

@c
void Movements::unchain(int which, Index move) {
  Index* link = &bucket(which, moves[move].distance);
  while (*link > move) link = &moves[*link].older[which];
  if (*link == move) *link = moves[move].older[which];
}

void Movements::disqualify_after(int which, Index last_kept) {
  std::vector<Index>& candidates = registers[which].candidates;
  for (; candidates.back() > last_kept; candidates.pop_back()) unchain(which, candidates.back());
}

@ The |pop| at the end of a box restores the registers, so the moves inside it can no longer be
sources. What they have ruled out for earlier moves stays ruled out.

@c
void Movements::forget_since(std::size_t earlier_size) {
  if (earlier_size == moves.size()) return;
  const auto last_kept = static_cast<Index>(earlier_size - 1);
  for (const int which : {0, 1}) {
    disqualify_after(which, last_kept);
    std::vector<Index>& holders = registers[which].holders;
    while (holders.back() > last_kept) holders.pop_back();
  }
  moves.resize(earlier_size);
}
}
