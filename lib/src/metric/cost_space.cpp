#include "metric/cost_space.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "metric/clamping.hpp"
#include "nukc/error.hpp"

namespace nukc {
namespace {

/// It keeps the table twice, so that the costs of a point and those of a site each lie together.
class CostSpace final : public Space {
 public:
  CostSpace(std::vector<double> costs, std::size_t points, std::size_t sites)
      : Space({.size = points + sites, .name = "costs", .is_metric = false, .first_side = points}),
        points_(points),
        sites_(sites),
        by_point_(std::move(costs)),
        by_site_(by_point_.size()),
        whole_(std::ranges::all_of(by_point_, is_whole)) {
    for (std::size_t at = 0; at < by_point_.size(); ++at) {
      by_site_[at % sites * points + at / sites] = by_point_[at];
    }
    if (const std::optional<Clamping> ends = clamping_for(by_point_)) clamp_to(clamp_distances(*this), *ends);
  }

  [[nodiscard]] bool has_whole_distances() const override { return whole_; }

  [[nodiscard]] double distance(Index from, Index to) const override {
    double cost = 0;
    distances(from, {&to, 1}, kInfinity, {&cost, 1});
    return cost;
  }

  void distances(Index from, std::span<const Index> to, double /*limit*/,
                 std::span<double> out) const override {
    const bool from_point = from < points_;
    const std::span<const double> row =
        from_point ? std::span(by_point_).subspan(from * sites_, sites_)
                   : std::span(by_site_).subspan((from - points_) * points_, points_);
    const std::size_t first = from_point ? points_ : 0;
    for (std::size_t i = 0; i < to.size(); ++i) {
      // A place on the same side wraps around, or lies beyond the row.
      const std::size_t column = to[i] - first;
      out[i] = column < row.size() ? row[column] : on_one_side(from, to[i]);
    }
  }

 private:
  static double on_one_side(Index from, Index to) { return from == to ? 0 : kInfinity; }

  std::size_t points_;
  std::size_t sites_;
  std::vector<double> by_point_;
  std::vector<double> by_site_;
  bool whole_;
};

}  // namespace

std::shared_ptr<const Space> make_cost_space(std::vector<double> costs, std::size_t sites) {
  if (sites == 0 || costs.empty() || costs.size() % sites != 0) {
    throw InputError(fmt::format("{} costs do not make rows for {} sites", costs.size(), sites));
  }
  for (std::size_t at = 0; at < costs.size(); ++at) {
    if (costs[at] >= 0) continue;
    throw InputError(
        fmt::format("the cost between point {} and site {} is {}", at / sites, at % sites, costs[at]));
  }
  const std::size_t points = costs.size() / sites;
  return std::make_shared<CostSpace>(std::move(costs), points, sites);
}

}  // namespace nukc
