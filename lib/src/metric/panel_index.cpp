#include "metric/panel_index.hpp"

#include "metric/incremental_survey.hpp"
#include "metric/panel_traversal.hpp"
#include "metric/panels.hpp"
#include "util/numbers.hpp"
#include "util/pacer.hpp"

namespace nukc {
namespace {

/// A ball, with the slots that may lie in it. Those carry rough keys in place of depths.
struct RoughQuery {
  Ball ball;
  float slack;
  float limit;
  std::vector<RoughNeighbor> found;
};

class PanelIndex final : public BallIndex {
 public:
  PanelIndex(const PointSpace& space, std::span<const Index> points)
      : panels_(space, points, Panels::Order::coherent) {}

  [[nodiscard]] std::span<const Index> layout() const override { return panels_.layout(); }
  [[nodiscard]] bool has_costly_balls() const override { return true; }

  void hits(Index center, double radius, Hits& found) const override {
    const RoughQuery& query = filter_one({center, radius});
    const float surely_inside = panels_.frame().inner_key(radius, query.slack);
    found.runs.clear();
    found.slots.clear();
    for (const auto [slot, key] : query.found) {
      if (key <= surely_inside || distance(center, slot) <= radius) found.slots.push_back(slot);
    }
    work_done += query.found.size();
  }

  void neighbors(Index center, double radius, std::vector<Neighbor>& found) const override {
    found.clear();
    measure(filter_one({center, radius}),
            [&](Index slot, double exact) { found.push_back({layout()[slot], exact}); });
  }

  void rough_neighbors(std::span<const Ball> balls, const RoughVisit& visit,
                       const Poll& poll) const override {
    Pacer pacer(poll);
    std::vector<RoughQuery> queries(std::min(balls.size(), block_size()));
    for (std::size_t first = 0; first < balls.size(); first += queries.size()) {
      queries.resize(std::min(queries.size(), balls.size() - first));
      for (std::size_t i = 0; i < queries.size(); ++i) queries[i].ball = balls[first + i];
      filter(queries, pacer);
      for (std::size_t i = 0; i < queries.size(); ++i) {
        pacer.step();
        visit(first + i, with_depths(queries[i]));
      }
    }
  }

  [[nodiscard]] std::unique_ptr<Traversal> traverse() const override { return make_panel_traversal(panels_); }

  [[nodiscard]] std::unique_ptr<Survey> survey() const override {
    return make_incremental_survey(panels_.space(), panels_.points(), layout());
  }

 private:
  /// The panels whose keys to a block of balls are held at once, in the first or second cache.
  static constexpr std::size_t kChunk = 16;

  /// The number of balls that share one pass over the points.
  [[nodiscard]] std::size_t block_size() const {
    // Whole tiles of the kernel: enough to hide the time to fetch the points, if their lists fit in 48 MB.
    constexpr std::size_t kTile = 6;
    constexpr std::size_t kMostTiles = 16;
    constexpr std::size_t kMostListed = 6'000'000;
    if (panels_.height() > 0) return 1;
    return kTile * std::clamp<std::size_t>(kMostListed / kTile / layout().size(), 1, kMostTiles);
  }

  [[nodiscard]] double distance(Index center, Index slot) const {
    return panels_.space().counted_distance(center, panels_.points()[slot]);
  }

  /// Calls take(slot, distance) for the true members.
  template <class Take>
  void measure(const RoughQuery& query, const Take& take) const {
    constexpr std::size_t kAhead = 8;
    const std::vector<RoughNeighbor>& found = query.found;
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (i + kAhead < found.size()) panels_.space().prefetch(panels_.points()[found[i + kAhead].slot]);
      const double exact = distance(query.ball.center, found[i].slot);
      if (exact <= query.ball.radius) take(found[i].slot, exact);
    }
  }

  std::span<const RoughNeighbor> with_depths(RoughQuery& query) const {
    const double radius = query.ball.radius;
    if (panels_.frame().resolves(radius, query.slack)) {
      panels_.frame().keys_to_depths(radius, query.slack, query.found);
      return query.found;
    }
    std::size_t kept = 0;
    measure(query, [&](Index slot, double exact) {
      query.found[kept++] = {slot, rounded_down(stretch(exact, radius))};
    });
    return {query.found.data(), kept};
  }

  /// Valid until this thread's next call.
  [[nodiscard]] const RoughQuery& filter_one(Ball ball) const {
    thread_local RoughQuery query;
    query.ball = ball;
    Pacer silent;
    filter({&query, 1}, silent);
    return query;
  }

  void filter(std::span<RoughQuery> queries, Pacer& pacer) const {
    std::vector<float> probes(queries.size() * panels_.dimension());
    for (std::size_t i = 0; i < queries.size(); ++i) {
      RoughQuery& query = queries[i];
      float* const probe = &probes[i * panels_.dimension()];
      query.slack = panels_.frame().convert(query.ball.center, probe);
      query.limit = panels_.frame().outer_key(query.ball.radius, query.slack);
      query.found.clear();
      if (panels_.height() > 0) descend(panels_.height(), 0, probe, PanelRow::all(query.limit), query);
    }
    if (panels_.height() == 0) scan(probes, queries, pacer);
  }

  void descend(std::size_t level, Index node, const float* probe, const PanelRow& limits,
               RoughQuery& query) const {
    PanelRow keys;
    const LaneMask within = panels_.node_keys(level, node, probe, limits, keys);
    if (level > 0) {
      const Index first = panels_.first_child(level, node);
      for_each_lane(within, [&](Index lane) { descend(level - 1, first + lane, probe, limits, query); });
    } else if (within != 0) {
      append({&keys, 1}, node, query);
    }
  }

  void scan(std::span<const float> probes, std::span<RoughQuery> queries, Pacer& pacer) const {
    std::vector<PanelRow> keys(kChunk * queries.size());
    for (std::size_t first = 0, panels = panels_.node_count(0); first < panels; first += kChunk) {
      pacer.step();
      const std::size_t count = std::min(kChunk, panels - first);
      panels_.block_keys(first, count, probes, keys.data());
      for (std::size_t i = 0; i < queries.size(); ++i) append({&keys[i * count], count}, first, queries[i]);
    }
  }

  void append(std::span<const PanelRow> keys, Index first_panel, RoughQuery& query) const {
    std::array<RoughNeighbor, kChunk * kPanelSize> within;
    const std::size_t count =
        panels_.kernels().select(keys, query.limit, first_panel * kPanelSize, within.data());
    query.found.insert(query.found.end(), within.begin(), within.begin() + count);
    work_done += 5 + keys.size() + count / 4;
  }

  Panels panels_;
};

}  // namespace

std::unique_ptr<BallIndex> make_panel_index(const PointSpace& space, std::span<const Index> points) {
  return std::make_unique<PanelIndex>(space, points);
}

}  // namespace nukc
