// One of N equal parts of a plan. The parts are ranges of keys, so that a lock on a range of bytes shows
// whether two commands overlap, whatever their N.
#pragma once

#include <string_view>
#include <vector>

#include "harness/plan/plan.hpp"

namespace nukc::harness {

struct Shard {
  std::size_t index = 0;  ///< below `count`
  std::size_t count = 1;
};

/// "I/N", where shard N is shard 0, so that schedulers may count from either. Throws InputError.
Shard parse_shard(std::string_view text);

/// The references and runs in the order of their keys, which is a shuffle.
std::vector<const Run*> shuffled_work(const Plan& plan);

/// The shard's part of shuffled_work().
std::vector<const Run*> part_of(const std::vector<const Run*>& work, Shard shard);

}  // namespace nukc::harness
