#include "metric/graph_index.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

constexpr Index kNotListed = std::numeric_limits<Index>::max();

/// One search from all centers of each radius.
class GraphSurvey final : public Survey {
 public:
  GraphSurvey(const GraphSpace& space, std::span<const Index> points, std::span<const Index> layout)
      : space_(space), points_(points), layout_(layout), ball_at_(space.size(), kNotListed) {}

  void worse_than(std::span<const Ball> balls, double floor, std::vector<Served>& found,
                  const Poll& poll) override {
    // Lowering the floor is the usual reason to ask again.
    const auto same = [](Ball a, Ball b) { return a.center == b.center && a.radius == b.radius; };
    if (served_.empty() || !std::ranges::equal(balls, balls_, same)) serve(balls, poll);
    found.clear();
    std::ranges::copy_if(served_, std::back_inserter(found),
                         [&](const Served& point) { return point.stretch > floor; });
    work_done += 2 * served_.size();
  }

 private:
  void serve(std::span<const Ball> balls, const Poll& poll) {
    std::map<double, std::vector<Index>> by_radius;
    for (Index ball = 0; ball < balls.size(); ++ball) by_radius[balls[ball].radius].push_back(ball);
    std::vector<Served> served;
    served.reserve(layout_.size());
    for (const Index position : layout_) served.push_back({position, 0, kInfinity});
    for (const auto& [radius, members] : by_radius) {
      poll();
      std::vector<Index> sources;
      for (const Index ball : members) ball_at_[sources.emplace_back(balls[ball].center)] = ball;
      std::ranges::sort(sources);
      sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
      const std::vector<Neighbor> cells = space_.cells(sources);
      for (Served& point : served) {
        const auto [source, distance] = cells[points_[point.position]];
        const double value = stretch(distance, radius);
        if (value < point.stretch) point = {point.position, ball_at_[source], value};
      }
      work_done += 4 * served.size();
    }
    served_.clear();
    balls_.assign(balls.begin(), balls.end());
    served_ = std::move(served);
  }

  const GraphSpace& space_;
  std::span<const Index> points_;
  std::span<const Index> layout_;
  std::vector<Index> ball_at_;
  std::vector<Ball> balls_;
  std::vector<Served> served_;
};

class GraphIndex final : public BallIndex {
 public:
  GraphIndex(const GraphSpace& space, std::span<const Index> points)
      : space_(space), points_(points), positions_(space.size(), kNotListed) {
    for (Index position = 0; position < points.size(); ++position) positions_[points[position]] = position;
  }

  [[nodiscard]] std::span<const Index> layout() const override { return slots().layout; }
  [[nodiscard]] bool has_costly_balls() const override { return true; }

  void neighbors(Index center, double radius, std::vector<Neighbor>& found) const override {
    search(center, radius, positions_, found);
  }

  void hits(Index center, double radius, Hits& found) const override {
    thread_local std::vector<Neighbor> near;
    search(center, radius, slots().of_vertex, near);
    found.runs.clear();
    found.slots.resize(near.size());
    std::ranges::transform(near, found.slots.begin(), &Neighbor::position);
  }

  void rough_neighbors(std::span<const Ball> balls, const RoughVisit& visit,
                       const Poll& poll) const override {
    std::vector<Neighbor> near;
    std::vector<RoughNeighbor> members;
    for (std::size_t i = 0; i < balls.size(); ++i) {
      poll();
      search(balls[i].center, balls[i].radius, slots().of_vertex, near);
      members.resize(near.size());
      std::ranges::transform(near, members.begin(), [&](const Neighbor& member) {
        return RoughNeighbor{member.position, rounded_down(stretch(member.distance, balls[i].radius))};
      });
      visit(i, members);
    }
  }

  [[nodiscard]] std::unique_ptr<Traversal> traverse() const override {
    return traverse_by_queries(*this, points_.size());
  }

  [[nodiscard]] std::unique_ptr<Survey> survey() const override {
    return std::make_unique<GraphSurvey>(space_, points_, layout());
  }

 private:
  struct Slots {
    std::vector<Index> layout;
    std::vector<Index> of_vertex;
  };

  /// Made on demand, since a traversal needs none.
  const Slots& slots() const {
    std::call_once(slots_made_, [&] {
      Slots made{{}, std::vector<Index>(space_.size(), kNotListed)};
      for (const Index vertex : space_.clustered_order()) {
        if (positions_[vertex] == kNotListed) continue;
        made.of_vertex[vertex] = static_cast<Index>(made.layout.size());
        made.layout.push_back(positions_[vertex]);
      }
      slots_ = std::move(made);
    });
    return slots_;
  }

  /// Gives each listed vertex of a ball by its entry in `names`.
  void search(Index center, double radius, const std::vector<Index>& names,
              std::vector<Neighbor>& found) const {
    space_.within(center, radius, found);
    for (Neighbor& neighbor : found) neighbor.position = names[neighbor.position];
    std::erase_if(found, [](const Neighbor& neighbor) { return neighbor.position == kNotListed; });
  }

  const GraphSpace& space_;
  std::span<const Index> points_;
  std::vector<Index> positions_;
  mutable Slots slots_;
  mutable std::once_flag slots_made_;
};

}  // namespace

std::unique_ptr<BallIndex> make_graph_index(const GraphSpace& space, std::span<const Index> points) {
  return std::make_unique<GraphIndex>(space, points);
}

}  // namespace nukc
