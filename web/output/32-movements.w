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
of the page, one by one. We keep sets of moves as bits, and look at 64 of them at once.

@(movements.hpp@>=
#pragma once
#include "base/arithmetic.hpp"
#include <array>
#include <bit>
#include <vector>

namespace weftex {
@<How to write a move@>
class Movements {
public:
  MovePlan plan(Scaled distance, std::int64_t position, std::int64_t first_changeable);
  std::size_t size() const { return count; }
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

@ The moves are kept in blocks of 64, and a set of a block's moves is one machine word. The first
move has the highest bit, so the latest member of a set is its lowest bit, which is quickly found.

@<What is remembered about moves@>=
using Set = std::uint64_t;
static constexpr std::size_t block_size = 64;
static constexpr Set all_moves = ~Set{0};
static Set latest_and_after(Set set) { return set ^ (set - 1); }  // all moves, if it is empty

@ There are two sets for each register. The |holders| are the moves that load or use the register,
so it now contains the distance of the last of them. The |candidates| are the plain moves that could
still be changed to load it. In the example, the first~7 stops being a candidate for~$w$ when the
two 5s are joined across it.

The moves are also sorted into a set for each hash of their distance. What the registers held when
the block began is |inherited|. The last block in use is never full.

@<What is remembered about moves@>=
struct Block {
  std::array<Set, 2> holders{}, candidates{};
  std::array<Scaled, 2> inherited{};
  std::array<Scaled, block_size> distances{};  // by the number of the move's bit
  std::array<std::uint32_t, block_size> positions{};
  std::array<Set, 128> hashed{};

  Set& like(Scaled distance) {
    return hashed[static_cast<std::uint32_t>(distance.sp) * 0x9E3779B1U >> 25];
  }
};
std::vector<Block> blocks = std::vector<Block>(1);
std::size_t count = 0;

@ A {\it source\/} is an earlier move that can supply the distance through a register. In a block
where there is none, the |move| is empty.

@<What is remembered about moves@>=
struct Source {
  Set move = 0;
  int which = 0;
};
static Source source_in(Block& block, Scaled distance, Set for_first, Set for_second);
static MovePlan reserve(Block& block, Source source, std::int64_t first_changeable);
MovePlan search_earlier_blocks(Scaled distance, std::int64_t first_changeable);
void open_block();

@ For each register the source is a candidate with that distance, or else the last holder. A
candidate that comes before the last holder is of no use at present, since the holder has
overwritten whatever it might load. The last two arguments say which moves may be considered for
each register.

@c
#include "output/movements.hpp"

namespace weftex {
inline Movements::Source Movements::source_in(Block& block, Scaled distance, Set for_first,
                                              Set for_second) {
  const auto usable = [&](int which) {
    return (block.holders[which] | block.candidates[which]) &
           latest_and_after(block.holders[which]);
  };
  for_first &= usable(0);
  for_second &= usable(1);
  for (Set left = block.like(distance) & (for_first | for_second); left != 0; left &= left - 1)
    if (block.distances[std::countr_zero(left)] == distance) {
      const Set move = left & latest_and_after(left);
      return {move, (move & for_first) != 0 ? 0 : 1};
    }
  return {};
}

@ The register must now keep its value from the source to the new move, so no move in between may
ever be changed to load it. And a command can load only one register, so a source that has just been
changed is no longer a candidate for the other.

But if the source would have to be changed, and has left the buffer and gone to the file, \TeX\
looks no further, and the new move is plain.

@c
inline MovePlan Movements::reserve(Block& block, Source source, std::int64_t first_changeable) {
  const auto [move, which] = source;
  const bool is_loaded = (block.holders[which] & move) != 0;
  const std::int64_t position = block.positions[std::countr_zero(move)];
  if (position < first_changeable && !is_loaded) return {};
  block.candidates[which] &= ~latest_and_after(move);
  block.candidates[1 - which] &= ~move;
  block.holders[which] |= move;
  return {is_loaded ? MovePlan::Kind::reuse : MovePlan::Kind::load_earlier_and_reuse, which,
          position};
}

@ The new move may take the place of one that has been forgotten. If it is plain it becomes a
candidate for both registers, since we cannot yet tell which will be free when its distance comes
again.

@c
MovePlan Movements::plan(Scaled distance, std::int64_t position, std::int64_t first_changeable) {
  Block& block = blocks[count / block_size];
  const std::size_t bit = block_size - 1 - count % block_size;
  const Set move = Set{1} << bit;
  block.like(block.distances[bit]) &= ~move;
  block.distances[bit] = distance;
  block.positions[bit] = static_cast<std::uint32_t>(position);
  MovePlan result;
  if (const Source source = source_in(block, distance, all_moves, all_moves); source.move != 0)
    result = reserve(block, source, first_changeable);
  else if (count >= block_size) result = search_earlier_blocks(distance, first_changeable);
  if (result.kind == MovePlan::Kind::plain)
    for (Set& candidates : block.candidates) candidates |= move;
  else block.holders[result.which] |= move;
  block.like(distance) |= move;
  if (++count % block_size == 0) [[unlikely]] open_block();
  return result;
}

@ Going backwards, a register is closed to us once we have passed a block with a holder of it.
Moves that have left the buffer for the file cannot be changed any more. So we go back into those
only if an open register already held the distance at that point. Thus the search does not grow with
the size of the page.

@c
MovePlan Movements::search_earlier_blocks(Scaled distance, std::int64_t first_changeable) {
  std::array open{all_moves, all_moves};
  const std::size_t last = count / block_size;
  for (std::size_t number = last; number > 0; --number) {
    const Block& passed = blocks[number];
    const bool ends_buffer = passed.positions.back() < first_changeable;
    bool has_hope = false;
    for (const int which : {0, 1})
      if (passed.holders[which] != 0) open[which] = 0;
      else has_hope |= open[which] != 0 && (!ends_buffer || passed.inherited[which] == distance);
    if (!has_hope) break;
    @<Return the plan, if block |number - 1| settles it@>
  }
  return {};
}

@ A register that is reserved in an earlier block is reserved in all the later ones too.

@<Return the plan, if block |number - 1| settles it@>=
const Source source = source_in(blocks[number - 1], distance, open[0], open[1]);
if (source.move == 0) continue;
const MovePlan result = reserve(blocks[number - 1], source, first_changeable);
if (result.kind != MovePlan::Kind::plain)
  for (; number <= last; ++number) {
    blocks[number].candidates[source.which] = 0;
    blocks[number].inherited[source.which] = distance;
  }
return result;

@ A block keeps its memory when its moves are forgotten, and is used again.

@c
void Movements::open_block() {
  const std::size_t number = count / block_size;
  if (number == blocks.size()) blocks.emplace_back();
  const Block& full = blocks[number - 1];
  for (const int which : {0, 1})
    blocks[number].inherited[which] = full.holders[which] == 0
        ? full.inherited[which] : full.distances[std::countr_zero(full.holders[which])];
}

@ The |pop| at the end of a box restores the registers, so the moves inside it can no longer be
sources. What they have ruled out for earlier moves stays ruled out.

@c
void Movements::forget_since(std::size_t earlier_size) {
  if (earlier_size == count) return;
  const std::size_t first = earlier_size / block_size;
  for (std::size_t number = count / block_size; number > first; --number)
    blocks[number].holders = blocks[number].candidates = {};
  const Set kept = ~(all_moves >> earlier_size % block_size);
  for (Set& holders : blocks[first].holders) holders &= kept;
  for (Set& candidates : blocks[first].candidates) candidates &= kept;
  count = earlier_size;
}
}
