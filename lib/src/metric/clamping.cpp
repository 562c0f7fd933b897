#include "metric/clamping.hpp"

#include <algorithm>
#include <cmath>

#include "util/vectorized.hpp"

namespace nukc {
namespace {

class ClampedSpace final : public Space {
 public:
  explicit ClampedSpace(const Space& given) : Space(given.facts()), given_(given) {}

  [[nodiscard]] double distance(Index from, Index to) const override {
    return clamped_distance(given_.distance(from, to));
  }

  void distances(Index from, std::span<const Index> to, double /*limit*/,
                 std::span<double> out) const override {
    given_.distances(from, to, kInfinity, out);
    for (double& value : out) value = clamped_distance(value);
  }

  [[nodiscard]] double diameter_bound() const override {
    return clamped_distance(std::min(given_.diameter_bound(), kLargestDistance));
  }

  [[nodiscard]] bool has_whole_distances() const override { return given_.has_whole_distances(); }

 private:
  const Space& given_;
};

/// From here on, neighboring doubles are at least kLeastDistance apart.
constexpr double kLeastCoarseValue = kLeastDistance * 0x1p52;

bool is_fine(double value) { return std::abs(value) < kLeastCoarseValue; }

NUKC_VECTORIZED bool has_fine_values_beside_zero(std::span<const double> values) {
  std::int64_t found = 0;
  for (const double value : values) found += (is_fine(value) ? 1 : 0) - (value == 0 ? 1 : 0);
  return found > 0;
}

/// With 0, distinct and ascending.
std::vector<double> fine_values_on(std::size_t axis, std::span<const double> coordinates,
                                   std::size_t dimension) {
  std::vector<double> values{0};
  for (std::size_t i = axis; i < coordinates.size(); i += dimension) {
    if (coordinates[i] != 0 && is_fine(coordinates[i])) values.push_back(coordinates[i]);
  }
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

}  // namespace

std::optional<Clamping> clamping_for(std::span<const double> distances) {
  Clamping ends;
  for (const double distance : distances) {
    ends.from_below |= clamped_distance(distance) > distance;
    ends.from_above |= clamped_distance(distance) < distance;
  }
  return ends.from_below || ends.from_above ? std::optional(ends) : std::nullopt;
}

std::unique_ptr<const Space> clamp_distances(const Space& given) {
  return std::make_unique<ClampedSpace>(given);
}

std::optional<std::vector<double>> clamp_coordinates(std::span<const double> coordinates,
                                                     std::size_t dimension) {
  std::optional<std::vector<double>> moved;
  if (!has_fine_values_beside_zero(coordinates)) return moved;
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    const std::vector<double> values = fine_values_on(axis, coordinates, dimension);
    const auto too_close = [](double low, double high) { return high - low < kLeastDistance; };
    if (std::ranges::adjacent_find(values, too_close) == values.end()) continue;
    if (!moved) moved.emplace(coordinates.begin(), coordinates.end());
    const auto zero = std::ranges::lower_bound(values, 0.0);
    for (std::size_t i = axis; i < coordinates.size(); i += dimension) {
      if (!is_fine(coordinates[i])) continue;
      (*moved)[i] =
          kLeastDistance * static_cast<double>(std::ranges::lower_bound(values, coordinates[i]) - zero);
    }
  }
  return moved;
}

std::optional<std::vector<Edge>> clamp_edges(std::span<const Edge> edges) {
  const auto stays = [](double length) { return clamped_distance(length) == length; };
  if (std::ranges::all_of(edges, stays, &Edge::length)) return std::nullopt;
  std::vector<Edge> clamped(edges.begin(), edges.end());
  for (Edge& edge : clamped) edge.length = clamped_distance(edge.length);
  return clamped;
}

}  // namespace nukc
