#include "metric/matrix_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "metric/clamping.hpp"
#include "nukc/error.hpp"
#include "util/numbers.hpp"
#include "util/random.hpp"
#include "util/vectorized.hpp"

namespace nukc {
namespace {

constexpr std::size_t kMostFullyChecked = 2000;
constexpr std::size_t kMostInClosure = 10000;

/// Well below the widening of radii (see widen()), which has to absorb it a few times over.
constexpr double kTriangleSlack = 1 + 1e-11;

class MatrixSpace final : public Space {
 public:
  MatrixSpace(Facts facts, std::vector<double> entries)
      : Space(std::move(facts)),
        entries_(std::move(entries)),
        whole_(std::ranges::all_of(entries_, is_whole)) {
    if (const std::optional<Clamping> ends = clamping_for(entries_)) clamp_to(clamp_distances(*this), *ends);
  }

  [[nodiscard]] bool has_whole_distances() const override { return whole_; }

  [[nodiscard]] double distance(Index from, Index to) const override { return entries_[from * size() + to]; }

  void distances(Index from, std::span<const Index> to, double /*limit*/,
                 std::span<double> out) const override {
    const double* row = &entries_[from * size()];
    for (std::size_t i = 0; i < to.size(); ++i) out[i] = row[to[i]];
  }

  [[nodiscard]] double diameter_bound() const override {
    double largest = 0;
    for (const double entry : entries_) largest = std::isinf(entry) ? largest : std::max(largest, entry);
    return largest;
  }

 private:
  std::vector<double> entries_;
  bool whole_;
};

void validate_matrix(const std::vector<double>& entries, std::size_t n) {
  if (n * n != entries.size()) {
    throw InputError(fmt::format("{} entries do not make a square", entries.size()));
  }
  for (std::size_t u = 0; u < n; ++u) {
    for (std::size_t v = u; v < n; ++v) {
      const double entry = entries[u * n + v];
      const double mirrored = entries[v * n + u];
      if (!(entry >= 0) || (u == v && entry != 0)) {
        throw InputError(fmt::format("the distance from point {} to point {} is {}", u, v, entry));
      }
      if (entry != mirrored) {
        throw InputError(fmt::format("the distance from point {} to point {} is {}, but {} the other way", u,
                                     v, entry, mirrored));
      }
    }
  }
}

/// A route over a finite first leg and this second one is no longer, even where its sum overflows.
double longest_route(double second_leg) { return std::max(second_leg, std::numeric_limits<double>::max()); }

NUKC_VECTORIZED bool has_shortcut(const double* direct, double first_leg, const double* second_leg,
                                  std::size_t size) {
  if (first_leg == kInfinity) return false;
  std::int64_t shortcuts = 0;
  for (std::size_t w = 0; w < size; ++w) {
    const double route = std::min((first_leg + second_leg[w]) * kTriangleSlack, longest_route(second_leg[w]));
    shortcuts += direct[w] > route ? 1 : 0;
  }
  return shortcuts > 0;
}

NUKC_VECTORIZED void take_shortcuts(double* direct, double first_leg, const double* second_leg,
                                    std::size_t size) {
  if (first_leg == kInfinity) return;
  for (std::size_t w = 0; w < size; ++w) {
    direct[w] = std::min(direct[w], std::min(first_leg + second_leg[w], longest_route(second_leg[w])));
  }
}

/// A broken triangle u, v, w with w < ends.
std::optional<Triple> broken_through(const std::vector<double>& entries, std::size_t n, Index u, Index v,
                                     std::size_t ends) {
  const double* direct = &entries[u * n];
  const double* onward = &entries[v * n];
  if (!has_shortcut(direct, direct[v], onward, ends)) return std::nullopt;
  Index w = 0;
  while (!has_shortcut(direct + w, direct[v], onward + w, 1)) ++w;
  return Triple{std::min(u, w), v, std::max(u, w)};
}

std::optional<Triple> check_all_triangles(const std::vector<double>& entries, std::size_t n) {
  constexpr Index kRowsInCache = 16;
  for (Index first = 0; first < n; first += kRowsInCache) {
    for (Index v = 0; v < n; ++v) {
      for (Index u = first; u < std::min<std::size_t>(n, first + kRowsInCache); ++u) {
        if (const auto broken = broken_through(entries, n, u, v, u)) return broken;
      }
    }
  }
  return std::nullopt;
}

std::optional<Triple> sample_triangles(const std::vector<double>& entries, std::size_t n) {
  Random random(1);
  for (Index u = 0; u < n; ++u) {
    if (const auto broken = broken_through(entries, n, u, static_cast<Index>(random.below(n)), n)) {
      return broken;
    }
  }
  return std::nullopt;
}

}  // namespace

std::shared_ptr<const Space> make_matrix_space(std::vector<double> entries, AssumeMetric assume) {
  const auto n = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(entries.size()))));
  validate_matrix(entries, n);
  const bool in_full = n <= kMostFullyChecked;
  const auto broken = in_full ? check_all_triangles(entries, n) : sample_triangles(entries, n);
  // A triangle known to be broken outweighs the assumption.
  const bool is_metric = !broken && (in_full || assume == AssumeMetric::yes);
  return std::make_shared<MatrixSpace>(Space::Facts{n, "matrix", is_metric, broken}, std::move(entries));
}

std::shared_ptr<const Space> metric_closure(const Space& space) {
  const std::size_t n = space.size();
  if (n > kMostInClosure) {
    throw InputError(fmt::format("the metric closure takes at most {} points, not {}", kMostInClosure, n));
  }
  const std::vector<Index> points = all_indices(n);
  std::vector<double> entries(n * n);
  for (const Index u : points) space.distances(u, points, kInfinity, {&entries[u * n], n});
  for (const Index via : points) {
    for (const Index u : points) {
      if (u != via) take_shortcuts(&entries[u * n], entries[u * n + via], &entries[via * n], n);
    }
  }
  return std::make_shared<MatrixSpace>(Space::Facts{n, "matrix"}, std::move(entries));
}

}  // namespace nukc
