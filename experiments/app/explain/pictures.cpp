// The pictures that are drawn on the input.
#include "explain/pictures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "output/placement.hpp"
#include "output/plot/marks.hpp"

namespace nukc::explain {
namespace {

using output::class_color;
using output::figure;

/// More labels, dashed rims or lines would hide the points.
constexpr std::size_t kMostLabels = 30;
constexpr std::size_t kMostRims = 60;
constexpr std::size_t kMostSpokes = 700;

/// Unlike the colors of the classes, since a part belongs to none.
constexpr std::array kPartColors{"#7b3fe4", "#d55e00", "#00838f", "#c2185b",
                                 "#8c6d31", "#5a8f00", "#455a64", "#e69f00"};

std::vector<double> shares_of(const Event& lp, std::size_t client) {
  std::vector<double> shares;
  shares.reserve(lp.coverage.size());
  for (const std::vector<double>& values : lp.coverage) shares.push_back(values[client]);
  return shares;
}

/// Each point in the color of the class that covers it most, and paler the less it is covered.
void draw_crowd(Canvas& canvas, const Event& lp) {
  constexpr int kShades = 4;
  std::map<std::pair<std::size_t, long>, std::vector<Index>> alike;
  for (std::size_t client = 0; client < lp.points.size(); ++client) {
    const std::vector<double> shares = shares_of(lp, client);
    const auto level = static_cast<std::size_t>(std::ranges::max_element(shares) - shares.begin());
    alike[{level, std::lround(kShades * std::reduce(shares.begin(), shares.end()))}].push_back(
        lp.points[client]);
  }
  for (const auto& [look, points] : alike) {
    if (look.second > 0) {
      canvas.dots(points, class_color(look.first), lp.points.size(),
                  static_cast<double>(look.second) / kShades);
    }
  }
}

void draw_coverages(Canvas& canvas, const Event& lp) {
  if (lp.points.size() > kFewPoints) return draw_crowd(canvas, lp);
  const double heaviest = std::max(1.0, std::ranges::max(lp.weights));
  const double plain = lp.points.size() <= kMostLabels ? 1 : 0.75;
  const bool is_even = std::ranges::min(lp.weights) == heaviest;
  for (std::size_t client = 0; client < lp.points.size(); ++client) {
    const double scale = is_even ? 1 : 0.6 + 0.9 * std::sqrt(lp.weights[client] / heaviest);
    canvas.pie(lp.points[client], shares_of(lp, client), plain * scale);
  }
}

/// For each representative, the color whose nearest use so far is farthest away.
std::vector<std::size_t> colors_apart(const Board& board, const std::vector<Index>& representatives) {
  std::vector<std::size_t> colors;
  for (const Index point : representatives) {
    std::array<double, kPartColors.size()> nearest{};
    nearest.fill(kInfinity);
    for (std::size_t other = colors.size() - std::min(colors.size(), kMostSpokes); other < colors.size();
         ++other) {
      const output::XY at = board.spot(representatives[other]);
      double& least = nearest.at(colors[other]);
      least = std::min(least, std::hypot(at.x - board.spot(point).x, at.y - board.spot(point).y));
    }
    colors.push_back(std::ranges::max_element(nearest) - nearest.begin());
  }
  return colors;
}

std::string subscript(std::size_t level) {
  constexpr std::array kDigits{"₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
  return level < kDigits.size() ? kDigits.at(level) : "";
}

}  // namespace

std::string draw_proposal(const Board& board, const Event& instance, const Event& lp) {
  Canvas canvas(board);
  std::vector<Mark> openings = lp.marks;
  std::erase_if(openings, [](const Mark& opening) { return opening.value < 0.005; });
  std::ranges::stable_sort(openings, std::greater(), &Mark::value);
  for (const auto& [point, level, value] : openings) {
    canvas.ball(point, instance.radii.at(level), class_color(level), 0.16 * std::min(1.0, value));
  }
  draw_coverages(canvas, lp);
  for (const auto& [point, level, value] : openings) {
    if (lp.points.size() > kFewPoints) {
      canvas.mark(point, class_color(level), value > 0.25 ? kMostRims : SIZE_MAX);
    }
    if (openings.size() > kMostLabels) continue;
    canvas.label(point, fmt::format("x{} = {}", subscript(level), figure(value, 2)), class_color(level));
  }
  return canvas.svg("The balls that the LP opens, and the coverage of each point");
}

std::string draw_partition(const Board& board, const Event& partition) {
  Canvas canvas(board);
  const std::size_t parts = partition.points.size();
  std::size_t members = 0;
  for (const std::vector<Index>& children : partition.children) members += children.size();
  const std::vector<std::size_t> colors = colors_apart(board, partition.points);
  std::array<std::vector<Index>, kPartColors.size()> by_color;
  for (std::size_t part = 0; part < parts; ++part) {
    const char* const color = kPartColors.at(colors[part]);
    const std::vector<Index>& children = partition.children[part];
    if (parts <= kMostRims) canvas.ball(partition.points[part], partition["radius"], color, 0.04, true);
    if (members <= kMostSpokes) canvas.spokes(partition.points[part], children, color);
    std::ranges::copy(children, std::back_inserter(by_color.at(colors[part])));
    if (parts <= kMostSpokes) canvas.mark(partition.points[part], color, parts);
  }
  for (std::size_t i = 0; i < by_color.size(); ++i) canvas.dots(by_color.at(i), kPartColors.at(i), members);
  for (std::size_t part = 0; part < parts && parts <= kMostLabels; ++part) {
    canvas.label(partition.points[part], "w = " + figure(partition.weights[part]),
                 kPartColors.at(colors[part]));
  }
  return canvas.svg("The parts of the partition, each with its representative and its weight");
}

std::string draw_terms(const Board& board, const std::vector<Mark>& terms, const Event& lp,
                       const char* color) {
  struct Sum {
    double coefficient = 0;
    double coverage = 0;
  };
  std::map<Index, Sum> sums;
  for (const auto& [point, level, coefficient] : terms) {
    const auto client = std::ranges::lower_bound(lp.points, point) - lp.points.begin();
    sums[point] = {coefficient, sums[point].coverage + lp.coverage.at(level).at(client)};
  }
  Canvas canvas(board);
  draw_coverages(canvas, lp);
  const bool counts = std::ranges::all_of(terms, [](const Mark& term) { return term.value == 1; });
  for (const auto& [point, sum] : sums) {
    if (sums.size() <= kMostSpokes) canvas.ring(point, color, sums.size());
    if (sums.size() > kMostLabels) continue;
    const std::string coverage = figure(std::round(100 * sum.coverage) / 100 + 0.0, 2);
    canvas.label(point, counts ? coverage : figure(sum.coefficient) + " × " + coverage, color);
  }
  return canvas.svg("The points that the sum is about, each with its term");
}

std::string draw_balls(const Board& board, const std::vector<Mark>& centers, const std::vector<double>& radii,
                       std::vector<Index> points, const std::vector<GivenBall>& given) {
  const std::size_t members = points.size();
  Canvas canvas(board);
  const auto cover = [&](Index center, double radius, const char* color, bool is_given) {
    const std::vector<double> distances = board.instance().metric().distances_from(center);
    const auto held =
        std::ranges::stable_partition(points, [&](Index point) { return exceeds(distances[point], radius); });
    const std::vector<Index> inside(held.begin(), held.end());
    points.erase(held.begin(), held.end());
    canvas.ball(center, radius, color, 0.1, is_given);
    canvas.dots(inside, color, members);
    if (!board.has_balls() && members <= kMostSpokes) canvas.spokes(center, inside, color);
    if (!is_given) canvas.mark(center, color, centers.size());
  };
  // A point goes to the smallest ball that holds it, so that the small ones show in a layout too.
  std::vector<Mark> small_first = centers;
  std::ranges::stable_sort(small_first, std::greater(), &Mark::level);
  for (const Mark& center : small_first) {
    cover(center.point, radii.at(center.level), class_color(center.level), false);
  }
  for (const auto& [center, radius] : given) cover(center, radius, output::kFaintInk, true);
  canvas.crosses(points);
  return canvas.svg("The chosen balls, and the points that they leave out");
}

std::string draw_solution(const Board& board, const std::vector<Mark>& centers, std::vector<double> radii,
                          double dilation) {
  const Instance& instance = board.instance();
  std::vector<Index> points(instance.size());
  std::iota(points.begin(), points.end(), 0);
  const std::vector<double>& weights = instance.model().weights;
  if (!weights.empty()) std::erase_if(points, [&](Index point) { return weights[point] == 0; });
  for (double& radius : radii) radius *= dilation;
  std::vector<GivenBall> fixed;
  for (const auto& [point, ball_class] : instance.model().fixed) {
    fixed.push_back({point, dilation * instance.classes()[ball_class].radius});
  }
  return draw_balls(board, centers, radii, std::move(points), fixed);
}

}  // namespace nukc::explain
