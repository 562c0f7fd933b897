#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "cover/site_mask.hpp"

namespace nukc {

using Penalty = std::int32_t;

/// The penalties of all rows together stay below this, and kForbidden is more than any move can make up for.
/// Both are small enough that no sum overflows.
inline constexpr Penalty kMostPenalty = 1 << 28;
inline constexpr Penalty kForbidden = 1 << 29;

inline constexpr Index kNoBall = std::numeric_limits<Index>::max();

/// For the sites of one class, what it takes to score moving a ball there. The profit of a move is the site's
/// *gain*, the penalties of the uncovered rows that it covers, less the ball's *loss*, those of the rows that
/// it covers alone, plus the part of that loss that the ball would *keep* at the site.
struct BlockScores {
  PerSite<Penalty> gain{};

  /// Only the few balls nearby keep anything. `balls` is filled up with kNoBall to whole blocks.
  std::vector<PerSite<Penalty>> kept;
  std::vector<Index> balls;
};

void add_gain(std::span<BlockScores> scores, const SiteMask& sites, Penalty amount);
void add_kept(std::span<BlockScores> scores, const SiteMask& sites, Index ball, Penalty amount);

/// The best profit of a move to one of `sites`, and in `best` the sites where it is made. `losses` are by
/// ball, and `least_loss` is the least in the class.
Penalty best_sites(std::span<const BlockScores> scores, const SiteMask& sites,
                   std::span<const Penalty> losses, Penalty least_loss, SiteMask& best);

/// The least of some losses.
Penalty least_of(std::span<const Penalty> losses);

}  // namespace nukc
