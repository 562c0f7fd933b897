#include "io/formats/matrices.hpp"

#include <algorithm>
#include <cmath>

#include "io/formats/no_route.hpp"
#include "util/limits.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

/// A row of `entries` holds the distances from its point.
void set_one_way_matrix(Reading& reading, std::vector<double> entries, std::size_t points) {
  const Direction direction = *reading.direction();
  if (reading.options.metric_closure) {
    if (points > kMaxClosurePoints) {
      reading.fail("--metric-closure takes at most {} points, not {}", kMaxClosurePoints, points);
    }
    std::vector<Edge> arcs;
    for (std::size_t at = 0; at < entries.size(); ++at) {
      if (entries[at] < kInfinity) {
        arcs.push_back({static_cast<Index>(at / points), static_cast<Index>(at % points), entries[at]});
      }
    }
    reading.note("each distance is replaced by that of the shortest path");
    return reading.set_metric([&] { return Metric::from_arcs(points, std::move(arcs), direction); });
  }
  for (std::size_t row = 0; direction == Direction::from_center && row < points; ++row) {
    for (std::size_t column = 0; column < row; ++column) {
      std::swap(entries[row * points + column], entries[column * points + row]);
    }
  }
  reading.set_metric([&] { return Metric::from_costs(std::move(entries), points); });
}

/// What rounding may have done to a matrix, judged against its median distance.
class RoundingNoise {
 public:
  explicit RoundingNoise(std::span<const double> entries) {
    constexpr std::size_t kSampled = 10'007;  // a prime, so that the steps meet all columns
    std::vector<double> sample;
    for (std::size_t i = 0; i < std::min(entries.size(), kSampled); ++i) {
      const double entry = entries[entries.size() > kSampled ? i * (entries.size() - 1) / kSampled : i];
      if (entry > 0 && entry < kInfinity) sample.push_back(entry);
    }
    // A stand-in for no route counts once, and the lower of two middles is taken.
    std::ranges::sort(sample);
    sample.erase(std::unique(sample.begin(), sample.end()), sample.end());
    if (!sample.empty()) median_ = sample[(sample.size() - 1) / 2];
  }

  [[nodiscard]] bool hides_on_diagonal(double entry) const { return std::abs(entry) <= kCoarse * median_; }
  [[nodiscard]] bool hides_below_zero(double entry) const { return -entry <= kFine * median_; }

  [[nodiscard]] bool hides_between(double a, double b) const {
    const double gap = std::abs(a - b);
    if (gap <= kFine * std::max(std::min(a, b), median_)) return true;
    const double unit = std::pow(10, std::round(std::log10(gap)));
    return unit < 1 && std::abs(gap - unit) < kCoarse * unit && gap <= kCoarse * median_;
  }

 private:
  /// A few units in the last place of single precision.
  static constexpr double kFine = 1e-6;

  /// For one unit in the last printed decimal, and for the diagonal, where a square root blows noise up.
  static constexpr double kCoarse = 1e-3;

  double median_ = 0;
};

}  // namespace

void check_matrix_size(const Reading& reading, std::size_t points) {
  if (points > kMaxMatrixPoints) {
    reading.fail("a matrix of {} points is past the limit of {}; give coordinates or a graph", points,
                 kMaxMatrixPoints);
  }
}

std::string row_and_column(std::size_t row, std::size_t column) {
  return fmt::format("row {}, column {}", row + 1, column + 1);
}

void set_matrix(Reading& reading, std::vector<double> entries, std::size_t points, const EntryPlace& place) {
  if (points == 0) reading.fail("there are no points");
  const RoundingNoise noise(entries);
  const bool directed = reading.direction().has_value();
  double largest_change = 0;
  const auto change = [&](double& entry, double value) {
    largest_change = std::max(largest_change, std::abs(entry - value));
    entry = value;
  };
  bool one_way = false;
  for (std::size_t row = 0; row < points; ++row) {
    for (std::size_t column = 0; column < points; ++column) {
      double& entry = entries[row * points + column];
      const auto fail = [&](std::string_view cause) { reading.fail_at(place(row, column), cause); };
      if (std::isnan(entry)) fail("the distance is NaN; write inf where there is no route");
      if (row == column ? noise.hides_on_diagonal(entry) : entry < 0 && noise.hides_below_zero(entry)) {
        change(entry, 0);
      }
      if (entry < 0) fail(negative_distance(entry));
      if (row == column && entry != 0) {
        fail(fmt::format("the diagonal holds {}, but a point is at 0 from itself", entry));
      }
      if (column >= row) continue;
      double& opposite = entries[column * points + row];
      if (entry == opposite) continue;
      one_way = directed;
      if (directed) continue;
      if (!noise.hides_between(entry, opposite)) {
        fail(fmt::format("the matrix is asymmetric: {} here, but {} at {}; {}", entry, opposite,
                         place(column, row), kDirectionAdvice));
      }
      change(entry < opposite ? entry : opposite, std::max(entry, opposite));
    }
  }
  if (largest_change > 0) {
    reading.note("rounding noise of up to {:.2g} is evened out: the diagonal is 0, and the larger way counts",
                 largest_change);
  }
  if (one_way) return set_one_way_matrix(reading, std::move(entries), points);
  reading.set_metric([&] { return Metric::from_matrix(std::move(entries), reading.assumption()); });
}

std::vector<double> mirror(std::span<const double> values, std::size_t points, Triangle triangle) {
  std::vector<double> entries(points * points);
  auto value = values.begin();
  for (std::size_t row = 0; row < points; ++row) {
    const std::size_t begin = triangle.upper ? row + !triangle.diagonal : 0;
    const std::size_t end = triangle.upper ? points : row + triangle.diagonal;
    for (std::size_t column = begin; column < end; ++column) {
      entries[row * points + column] = entries[column * points + row] = *value++;
    }
  }
  return entries;
}

}  // namespace nukc::io
