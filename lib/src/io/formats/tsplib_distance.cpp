#include "io/formats/tsplib_distance.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace nukc::io {
namespace {

using Node = TsplibNode;

double nint(double x) { return std::floor(x + 0.5); }

double squared_gap(const Node& a, const Node& b) {
  return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
}

double tsplib_euc(const Node& a, const Node& b) { return nint(std::sqrt(squared_gap(a, b))); }
double tsplib_ceil(const Node& a, const Node& b) { return std::ceil(std::sqrt(squared_gap(a, b))); }
double tsplib_att(const Node& a, const Node& b) { return std::ceil(std::sqrt(squared_gap(a, b) / 10)); }

double tsplib_man(const Node& a, const Node& b) {
  return nint(std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]));
}

double tsplib_max(const Node& a, const Node& b) {
  return nint(std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])}));
}

double tsplib_geo(const Node& a, const Node& b) {
  constexpr double kPi = 3.141592;  // as published; the known optima depend on it
  constexpr double kEarthRadius = 6378.388;
  const auto radians = [](double x) { return kPi * geo_degrees(x) / 180; };
  const double q1 = std::cos(radians(a[1]) - radians(b[1]));
  const double q2 = std::cos(radians(a[0]) - radians(b[0]));
  const double q3 = std::cos(radians(a[0]) + radians(b[0]));
  return std::floor(kEarthRadius * std::acos(std::clamp(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1.0, 1.0)) +
                    1);
}

/// The time for three motors to turn a diffractometer; the first turns full circle.
double motor_time(const Node& a, const Node& b, const Node& speed) {
  const double turn = std::abs(a[0] - b[0]);
  return nint(100 * std::max({std::min(turn, std::abs(turn - 360)) / speed[0],
                              std::abs(a[1] - b[1]) / speed[1], std::abs(a[2] - b[2]) / speed[2]}));
}

double tsplib_xray1(const Node& a, const Node& b) { return motor_time(a, b, {1, 1, 1}); }
double tsplib_xray2(const Node& a, const Node& b) { return motor_time(a, b, {1.25, 1.5, 1.15}); }

constexpr TsplibDistance kTsplibDistances[] = {
    {"EUC_2D", 2, tsplib_euc, Norm::euclidean, 1, 0.5},
    {"EUC_3D", 3, tsplib_euc, Norm::euclidean, 1, 0.5},
    {"MAN_2D", 2, tsplib_man, Norm::manhattan, 1, 0.5},
    {"MAN_3D", 3, tsplib_man, Norm::manhattan, 1, 0.5},
    {"MAX_2D", 2, tsplib_max, Norm::chebyshev, 1, 0.5},
    {"MAX_3D", 3, tsplib_max, Norm::chebyshev, 1, 0.5},
    {"CEIL_2D", 2, tsplib_ceil, Norm::euclidean, 1, 0},
    {"ATT", 2, tsplib_att, Norm::euclidean, 3.1622776601683795, 0},
    {"GEO", 2, tsplib_geo, Norm::haversine, 1, 0},
    {"XRAY1", 3, tsplib_xray1, std::nullopt, 1, 0.005},
    {"XRAY2", 3, tsplib_xray2, std::nullopt, 1, 0.0075},
};

}  // namespace

std::span<const TsplibDistance> tsplib_distances() { return kTsplibDistances; }

double geo_degrees(double degrees_and_minutes) {
  const double degrees = std::trunc(degrees_and_minutes);
  return degrees + 5 * (degrees_and_minutes - degrees) / 3;
}

std::optional<std::pair<Index, Index>> find_collapsed(const std::vector<TsplibNode>& nodes,
                                                      const TsplibDistance& distance) {
  if (distance.collapse_range == 0) return std::nullopt;
  // Such nodes lie in the same or adjacent cells of a grid.
  struct InCell {
    Node cell;
    Index node;
  };
  std::vector<InCell> grid;
  for (Index i = 0; i < nodes.size(); ++i) {
    Node cell = nodes[i];
    for (double& x : cell) x = std::floor(x / distance.collapse_range);
    grid.push_back({cell, i});
  }
  std::ranges::sort(grid, {}, [&](const InCell& e) { return std::tie(e.cell, nodes[e.node], e.node); });
  const auto twins = std::ranges::unique(grid, {}, [&](const InCell& e) { return nodes[e.node]; });
  grid.erase(twins.begin(), twins.end());
  for (const auto& [cell, node] : grid) {
    for (const double dx : {0, 1}) {
      for (const double dy : {-1, 0, 1}) {
        const Node last = {cell[0] + dx, cell[1] + dy, cell[2] + 1};
        auto other = std::ranges::lower_bound(grid, Node{last[0], last[1], cell[2] - 1}, {}, &InCell::cell);
        for (; other != grid.end() && other->cell <= last; ++other) {
          if (other->node == node || distance.between(nodes[node], nodes[other->node]) > 0) continue;
          return std::pair(std::min(node, other->node), std::max(node, other->node));
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace nukc::io
