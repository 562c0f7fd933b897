#include "hunt/optimum.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace nukc::generators {
namespace {

using PointSet = std::uint32_t;

/// Whether a dilation suffices: the first open point is either in one of the balls or an outlier.
class ExhaustiveCover {
 public:
  /// `needs` holds distance / radius by class, center and point.
  ExhaustiveCover(const Instance& instance, const std::vector<double>& needs, double dilation) {
    const std::size_t n = instance.size();
    auto need = needs.begin();
    for (const BallClass& given : instance.classes()) {
      std::vector<PointSet> balls(n);
      for (PointSet& ball : balls) {
        for (std::size_t point = 0; point < n; ++point) {
          ball |= static_cast<PointSet>(*need++ <= dilation) << point;
        }
      }
      supplies_.push_back({maximal(std::move(balls)), given.count});
    }
  }

  bool covers(PointSet open, std::size_t outliers) {
    if (size_of(open) <= outliers) return true;
    if (size_of(open) > outliers + most_covered(open)) return false;
    const PointSet first = open & -open;
    for (Supply& supply : supplies_) {
      if (supply.left == 0) continue;
      --supply.left;
      const bool found = std::ranges::any_of(
          supply.balls, [&](PointSet ball) { return (ball & first) != 0 && covers(open & ~ball, outliers); });
      ++supply.left;
      if (found) return true;
    }
    return outliers > 0 && covers(open ^ first, outliers - 1);
  }

 private:
  struct Supply {
    std::vector<PointSet> balls;
    std::size_t left;
  };

  static std::size_t size_of(PointSet set) { return std::popcount(set); }

  /// Those that lie in no other.
  static std::vector<PointSet> maximal(std::vector<PointSet> balls) {
    std::ranges::sort(balls, std::greater{});
    std::vector<PointSet> kept;
    for (const PointSet ball : balls) {
      if (std::ranges::none_of(kept, [&](PointSet other) { return (ball & ~other) == 0; })) {
        kept.push_back(ball);
      }
    }
    return kept;
  }

  [[nodiscard]] std::size_t most_covered(PointSet open) const {
    std::size_t sum = 0;
    for (const Supply& supply : supplies_) {
      std::size_t most = 0;
      for (const PointSet ball : supply.balls) most = std::max(most, size_of(ball & open));
      sum += most * supply.left;
    }
    return sum;
  }

  std::vector<Supply> supplies_;
};

}  // namespace

double exhaustive_optimum(const Instance& instance) {
  const std::size_t n = instance.size();
  std::vector<double> needs;
  for (const BallClass& balls : instance.classes()) {
    for (Index center = 0; center < n; ++center) {
      for (Index point = 0; point < n; ++point) {
        needs.push_back(instance.metric().distance(center, point) / balls.radius);
      }
    }
  }
  std::vector<double> candidates = needs;
  std::ranges::sort(candidates);
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  const auto all = static_cast<PointSet>((std::uint64_t{1} << n) - 1);
  return *std::ranges::partition_point(candidates, [&](double dilation) {
    return !ExhaustiveCover(instance, needs, dilation).covers(all, instance.outliers());
  });
}

}  // namespace nukc::generators
