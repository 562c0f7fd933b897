#include "metric/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "nukc/error.hpp"
#include "util/memory.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

class ScanIndex final : public FlatIndex {
 public:
  ScanIndex(const Space& space, std::span<const Index> points)
      : FlatIndex(points.size()), space_(space), points_(points) {}

  void neighbors(Index center, double radius, std::vector<Neighbor>& found) const override {
    constexpr std::size_t kBatch = 256;
    std::array<double, kBatch> distances;
    std::array<Neighbor, kBatch> near;
    found.clear();
    work_done += 2 * points_.size();
    for (std::size_t first = 0; first < points_.size(); first += kBatch) {
      const std::size_t size = std::min(kBatch, points_.size() - first);
      space_.distances(center, points_.subspan(first, size), radius, {distances.data(), size});
      std::size_t kept = 0;
      for (std::size_t i = 0; i < size; ++i) {
        near[kept] = {static_cast<Index>(first + i), distances[i]};
        kept += distances[i] <= radius ? 1 : 0;
      }
      found.insert(found.end(), near.begin(), near.begin() + kept);
    }
  }

 private:
  const Space& space_;
  std::span<const Index> points_;
};

}  // namespace

Space::Space(Facts facts) : facts_(std::move(facts)) {
  constexpr std::size_t kMostPoints = std::numeric_limits<std::int32_t>::max();
  if (size() == 0) throw InputError("there are no points");
  if (size() > kMostPoints) {
    throw InputError(fmt::format("{} points are above the limit of {}", size(), kMostPoints));
  }
}

void Space::distances(Index from, std::span<const Index> to, double /*limit*/, std::span<double> out) const {
  work_done += 10 * to.size();
  for (std::size_t i = 0; i < to.size(); ++i) out[i] = distance(from, to[i]);
}

double Space::diameter_bound() const {
  // Twice the eccentricity of one point in each component.
  double bound = 0;
  std::vector<double> row;
  for (std::vector<Index> left = all_indices(size()); !left.empty();) {
    row.resize(left.size());
    distances(left.front(), left, kInfinity, row);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (std::isinf(row[i])) {
        left[kept++] = left[i];
      } else {
        bound = std::max(bound, row[i]);
      }
    }
    left.resize(kept);
  }
  return 2 * bound * (1 + kJudgingTolerance);
}

std::unique_ptr<BallIndex> Space::index(std::span<const Index> points) const {
  return std::make_unique<ScanIndex>(*this, points);
}

std::vector<Index> all_indices(std::size_t size) {
  std::vector<Index> indices = large_vector<Index>(size);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace nukc
