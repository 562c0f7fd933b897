#include "io/table/degrees.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/box.hpp"

namespace nukc::io {
namespace {

/// The shape of a cloud shows in this many points, taken at even steps.
constexpr std::size_t kPointsOfShape = 1000;

bool is_origin(std::span<const double> pairs, std::size_t point) {
  return pairs[2 * point] == 0 && pairs[2 * point + 1] == 0;
}

std::vector<double> sample_without_origin(std::span<const double> pairs) {
  std::vector<double> sample;
  for (std::size_t point = 0; 2 * point < pairs.size(); point += pairs.size() / 2 / kPointsOfShape + 1) {
    if (!is_origin(pairs, point)) sample.insert(sample.end(), {pairs[2 * point], pairs[2 * point + 1]});
  }
  return sample;
}

double gap_to_origin(const Box& box) {
  constexpr double kOrigin[] = {0, 0};
  return box.gap_to(Box(kOrigin, 2));
}

}  // namespace

bool may_be_degrees(std::span<const double> pairs, std::size_t latitude) {
  for (std::size_t at = 0; at < pairs.size(); ++at) {
    if (!(std::abs(pairs[at]) <= (at % 2 == latitude ? 90 : 180))) return false;
  }
  return true;
}

bool looks_like_degrees(std::span<const double> pairs, std::size_t latitude) {
  // Made-up plane coordinates begin near the origin. A region lies at least this far from it, both in degrees
  // and as a share of its own extent.
  constexpr double kLeastGap = 5;
  constexpr double kLeastShare = 0.5;
  // Fewer points than this lie so by chance, and must be much closer together.
  constexpr std::size_t kEnoughPoints = 5;
  constexpr double kLeastShareOfFew = 5;
  const std::vector<double> sample = sample_without_origin(pairs);
  // One decimal would place a town only to within 11 km.
  const auto has_two_decimals = [](double x) { return std::abs(std::remainder(x, 0.1)) > 1e-9; };
  if (sample.size() < 4 || std::ranges::none_of(sample, has_two_decimals)) return false;
  const Box box(sample, 2);
  const double share = sample.size() < 2 * kEnoughPoints ? kLeastShareOfFew : kLeastShare;
  const bool region = gap_to_origin(box) > std::max(kLeastGap, share * box.diagonal());
  const bool world = box.low[1 - latitude] < -90 || (box.high[1 - latitude] > 90 && box.low[latitude] < 0);
  return (region || world) && may_be_degrees(pairs, latitude);
}

std::optional<std::size_t> lone_origin(std::span<const double> pairs, bool on_globe) {
  constexpr double kOpenSea = 1;   // degrees; the nearest coast is about five away
  constexpr double kFarApart = 5;  // times the extent of the other points
  constexpr std::size_t kFewestOthers = 3;
  std::size_t point = 0;
  while (2 * point < pairs.size() && !is_origin(pairs, point)) ++point;
  if (2 * point == pairs.size()) return std::nullopt;
  const std::vector<double> others = sample_without_origin(pairs);
  if (others.size() < 2 * kFewestOthers) return std::nullopt;
  const Box box(others, 2);
  bool lone = on_globe || gap_to_origin(box) > kFarApart * box.diagonal();
  for (std::size_t at = 0; on_globe && at < others.size(); at += 2) {
    lone &= std::hypot(others[at], others[at + 1]) > kOpenSea;
  }
  return lone ? std::optional(point) : std::nullopt;
}

}  // namespace nukc::io
