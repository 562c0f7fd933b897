#include "cover/shelled_ball.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "util/work.hpp"

namespace nukc {
namespace {

/// Finer shells would add nothing to depths that are only right to kRoughness. A power of two, so that
/// multiplying by it is exact.
constexpr int kShells = 4096;

int shell_at(double depth) { return static_cast<int>(std::floor(std::min(depth, 1.0) * kShells)); }

}  // namespace

ShelledBall::ShelledBall(std::span<const RoughNeighbor> members, double radius)
    : radius_(radius), slots_(members.size()) {
  // Below this, sorting is quicker than a pass over all shells.
  constexpr std::size_t kFewestCounted = 200;
  if (members.size() < kFewestCounted) {
    std::vector<std::pair<int, Index>> sorted;
    sorted.reserve(members.size());
    for (const auto [slot, depth] : members) sorted.emplace_back(shell_at(depth), slot);
    std::ranges::sort(sorted);
    shells_.reserve(sorted.size());
    for (Index i = 0; i < sorted.size(); ++i) {
      slots_[i] = sorted[i].second;
      shells_.push_back({sorted[i].first, i + 1});
    }
    work_done += 100 + 30 * members.size();
    return;
  }
  std::array<Index, kShells + 1> next{};
  for (const RoughNeighbor& member : members) ++next[shell_at(member.depth)];
  Index end = 0;
  for (int shell = 0; shell <= kShells; ++shell) {
    const Index size = std::exchange(next[shell], end);
    if (size > 0) shells_.push_back({shell, end += size});
  }
  shells_.shrink_to_fit();
  for (const auto [slot, depth] : members) slots_[next[shell_at(depth)]++] = slot;
  work_done += 2 * kShells + 4 * members.size();
}

std::size_t ShelledBall::bytes() const {
  return sizeof(ShelledBall) + sizeof(Index) * slots_.size() + sizeof(Shell) * shells_.size();
}

Index ShelledBall::members_before(int shell) const {
  const auto later = std::ranges::lower_bound(shells_, shell, {}, &Shell::number);
  return later == shells_.begin() ? 0 : std::prev(later)->end;
}

/// A depth is never too large and rounding is monotone, so a member within `radius` lies in the shell of
/// `share` or before. A depth is at most kRoughness too small, so one in a shell that ends that far before
/// `share` is within `radius`; a shell more covers the rounding of the quotient.
ShelledBall::Parts ShelledBall::up_to(double radius) const {
  const double share = stretch(radius, radius_);
  const Index inside = members_before(shell_at(share - kRoughness) - 1);
  const Index end = members_before(shell_at(share) + 1);
  return {std::span(slots_).first(inside), std::span(slots_).subspan(inside, end - inside)};
}

}  // namespace nukc
