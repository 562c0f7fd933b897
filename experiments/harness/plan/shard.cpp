#include "harness/plan/shard.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {

Shard parse_shard(std::string_view text) {
  constexpr std::uint64_t kMostShards = 100'000'000;
  const std::size_t slash = text.find('/');
  const auto index = io::to_integer(text.substr(0, slash));
  const auto count = slash == std::string_view::npos ? std::nullopt : io::to_integer(text.substr(slash + 1));
  if (!index || !count || *count == 0 || *count > kMostShards || *index > *count) {
    throw InputError(fmt::format("--shard: {} is not I/N with I from 1 to N, as in 3/8", io::shown(text)));
  }
  return {*index % *count, *count};
}

std::vector<const Run*> shuffled_work(const Plan& plan) {
  std::vector<const Run*> work;
  for (const Run& run : plan.runs()) work.push_back(&run);
  if (plan.experiment().limits.reference_seconds > 0) {
    for (const Run& reference : plan.references()) work.push_back(&reference);
  }
  std::ranges::sort(work, {}, &Run::key);
  return work;
}

std::vector<const Run*> part_of(const std::vector<const Run*>& work, Shard shard) {
  const auto start = [&](std::size_t index) { return work.data() + work.size() * index / shard.count; };
  return {start(shard.index), start(shard.index + 1)};
}

}  // namespace nukc::harness
