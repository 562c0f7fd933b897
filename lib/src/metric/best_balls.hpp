#pragma once

#include <limits>

#include "metric/point_space.hpp"
#include "util/numbers.hpp"
#include "util/pacer.hpp"

namespace nukc {

/// A point of the space, with the best ball known for it.
struct BallChoice {
  static constexpr Index kNone = std::numeric_limits<Index>::max();

  Index point;
  Index ball = kNone;
  double stretch = kInfinity;
};

/// Gives each choice the ball of least exact stretch among those at the positions `among`, if that beats its
/// own. It may stop at any ball with a stretch up to `enough`. The index is over the balls' centers, so the
/// points need none, and any few of them cost only their share.
void choose_best_balls(const PointSpace& space, std::span<const Ball> balls, std::vector<Index> among,
                       double enough, std::span<BallChoice> choices, Pacer& pacer);

}  // namespace nukc
