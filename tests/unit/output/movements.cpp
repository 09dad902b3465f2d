// The plans for moves, against the rule applied to every earlier move in turn.
#include "output/movements.hpp"
#include <boost/test/unit_test.hpp>
#include <random>

using namespace weftex;

namespace {
struct ByTheRule {
  struct Move {
    Scaled distance;
    std::int64_t position;
    int holds = -1;
    std::array<bool, 2> may_load{true, true};
  };

  MovePlan plan(Scaled distance, std::int64_t position, std::int64_t first_changeable) {
    moves.push_back({distance, position});
    std::array is_open{true, true};
    for (std::size_t index = moves.size() - 1; index-- > 0;) {
      const Move& move = moves[index];
      for (const int which : {0, 1}) {
        const bool is_usable = move.holds == which || move.may_load.at(which);
        if (move.distance != distance || !is_open.at(which) || !is_usable) continue;
        return move.holds < 0 && move.position < first_changeable ? MovePlan{} : join(index, which);
      }
      if (move.holds >= 0) is_open.at(move.holds) = false;
    }
    return {};
  }

  MovePlan join(std::size_t source, int which) {
    const bool is_loaded = moves[source].holds == which;
    for (std::size_t index = source; index < moves.size(); ++index)
      moves[index].may_load.at(which) = false;
    for (Move* const end : {&moves[source], &moves.back()}) {
      end->holds = which;
      end->may_load = {};
    }
    return {is_loaded ? MovePlan::Kind::reuse : MovePlan::Kind::load_earlier_and_reuse, which,
            moves[source].position};
  }

  std::vector<Move> moves;
};
}

BOOST_AUTO_TEST_SUITE(movements)

BOOST_AUTO_TEST_CASE(plans_follow_the_rule_across_blocks_boxes_and_the_end_of_the_buffer) {
  std::mt19937 random(1);
  int distant_sources = 0;
  for (int round = 0; round < 200; ++round) {
    Movements movements;
    ByTheRule model;
    const std::uint32_t variety = 2U << random() % 14, buffer = 1 + random() % 400;
    for (std::int64_t position = 0; position < 1500; ++position) {
      if (random() % 90 == 0) {
        model.moves.resize(model.moves.size() - random() % (model.moves.size() / 2 + 1));
        movements.forget_since(model.moves.size());
      }
      const Scaled distance{static_cast<int>(1 + random() % (random() % 60 == 0 ? 3 : variety))};
      const std::int64_t first_changeable = position / buffer * buffer - buffer;
      const MovePlan got = movements.plan(distance, position, first_changeable);
      const MovePlan wanted = model.plan(distance, position, first_changeable);
      BOOST_REQUIRE(got.kind == wanted.kind && got.which == wanted.which &&
                    got.earlier == wanted.earlier && movements.size() == model.moves.size());
      if (got.kind != MovePlan::Kind::plain && got.earlier + 128 < position) ++distant_sources;
    }
  }
  BOOST_TEST(distant_sources > 100);
}

BOOST_AUTO_TEST_SUITE_END()
