#include "metric/antipodal_index.hpp"

#include "util/numbers.hpp"

namespace nukc {
namespace {

class AntipodalTraversal final : public Traversal {
 public:
  AntipodalTraversal(std::unique_ptr<Traversal> by_keys, const PointSpace& space,
                     std::span<const Index> points)
      : by_keys_(std::move(by_keys)), space_(space), points_(points) {}

  void add(Index center) override {
    by_keys_->add(center);
    centers_.push_back(center);
  }

  [[nodiscard]] Neighbor farthest() const override {
    Neighbor found = by_keys_->farthest();
    if (centers_.empty() || found.distance < space_.antipodal_distance()) return found;
    // All centers lie in one small cap, so there are hardly ever several.
    found.distance = 0;
    std::vector<double> distances(centers_.size());
    for (Index position = 0; position < points_.size(); ++position) {
      space_.distances(points_[position], centers_, kInfinity, distances);
      if (const double least = std::ranges::min(distances); least > found.distance) found = {position, least};
    }
    return found;
  }

  [[nodiscard]] std::vector<Index> owners() const override { return by_keys_->owners(); }

 private:
  std::unique_ptr<Traversal> by_keys_;
  const PointSpace& space_;
  std::span<const Index> points_;
  std::vector<Index> centers_;
};

class AntipodalSurvey final : public Survey {
 public:
  AntipodalSurvey(std::unique_ptr<Survey> by_keys, std::unique_ptr<Survey> exact, double antipodal_distance)
      : by_keys_(std::move(by_keys)), exact_(std::move(exact)), antipodal_distance_(antipodal_distance) {}

  void worse_than(std::span<const Ball> balls, double floor, std::vector<Served>& found,
                  const Poll& poll) override {
    by_keys_->worse_than(balls, floor, found, poll);
    double doubtful = kInfinity;
    for (const Ball& ball : balls) doubtful = std::min(doubtful, stretch(antipodal_distance_, ball.radius));
    const auto is_doubtful = [&](double value) { return value >= doubtful && value < kInfinity; };
    if (is_doubtful(floor) || std::ranges::any_of(found, is_doubtful, &Served::stretch)) {
      exact_->worse_than(balls, floor, found, poll);
    }
  }

 private:
  std::unique_ptr<Survey> by_keys_;
  std::unique_ptr<Survey> exact_;
  double antipodal_distance_;
};

class AntipodalIndex final : public BallIndex {
 public:
  AntipodalIndex(std::unique_ptr<BallIndex> by_keys, const PointSpace& space, std::span<const Index> points)
      : by_keys_(std::move(by_keys)), space_(space), points_(points) {}

  [[nodiscard]] std::span<const Index> layout() const override { return by_keys_->layout(); }

  void hits(Index center, double radius, Hits& found) const override {
    if (radius < space_.antipodal_distance() || radius >= space_.half_circle()) {
      return by_keys_->hits(center, radius, found);
    }
    found.runs.clear();
    found.slots.clear();
    const std::span<const Index> positions = layout();
    for (Index slot = 0; slot < positions.size(); ++slot) {
      if (space_.counted_distance(center, points_[positions[slot]]) <= radius) found.slots.push_back(slot);
    }
  }

  void neighbors(Index center, double radius, std::vector<Neighbor>& found) const override {
    if (radius < space_.antipodal_distance()) return by_keys_->neighbors(center, radius, found);
    by_keys_->neighbors(center, kInfinity, found);
    for (auto& [position, distance] : found) {
      if (distance >= space_.antipodal_distance()) distance = space_.distance(center, points_[position]);
    }
    std::erase_if(found, [&](const Neighbor& neighbor) { return neighbor.distance > radius; });
  }

  void rough_neighbors(std::span<const Ball> balls, const RoughVisit& visit,
                       const Poll& poll) const override {
    const auto is_near = [&](const Ball& ball) { return ball.radius < space_.antipodal_distance(); };
    if (std::ranges::all_of(balls, is_near)) return by_keys_->rough_neighbors(balls, visit, poll);
    BallIndex::rough_neighbors(balls, visit, poll);
  }

  [[nodiscard]] std::unique_ptr<Traversal> traverse() const override {
    return std::make_unique<AntipodalTraversal>(by_keys_->traverse(), space_, points_);
  }

  [[nodiscard]] std::unique_ptr<Survey> survey() const override {
    return std::make_unique<AntipodalSurvey>(by_keys_->survey(), BallIndex::survey(),
                                             space_.antipodal_distance());
  }

 private:
  std::unique_ptr<BallIndex> by_keys_;
  const PointSpace& space_;
  std::span<const Index> points_;
};

}  // namespace

std::unique_ptr<BallIndex> with_exact_antipodes(std::unique_ptr<BallIndex> by_keys, const PointSpace& space,
                                                std::span<const Index> points) {
  return std::make_unique<AntipodalIndex>(std::move(by_keys), space, points);
}

}  // namespace nukc
