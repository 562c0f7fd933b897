#include "metric/best_balls.hpp"

#include "metric/panels.hpp"

namespace nukc {
namespace {

/// A nearest-neighbor search among balls of one radius.
class EqualBalls {
 public:
  /// `members` are positions in `balls`.
  EqualBalls(const PointSpace& space, std::span<const Ball> balls, std::span<const Index> members,
             double enough)
      : members_(members),
        radius_(balls[members.front()].radius),
        enough_(enough),
        panels_(space, centers_of(balls, members), Panels::Order::any),
        close_(panels_.node_count(0) * kPanelSize) {}

  void offer_to(std::span<BallChoice> choices) {
    searches_.clear();
    probes_.resize(choices.size() * panels_.dimension());
    for (BallChoice& choice : choices) {
      if (choice.stretch <= enough_) continue;
      float* const probe = &probes_[searches_.size() * panels_.dimension()];
      const float slack = panels_.frame().convert(choice.point, probe);
      const double range = radius_ == 0 ? 0 : choice.stretch * radius_;
      searches_.push_back({&choice, probe, slack, panels_.frame().outer_key(range, slack)});
    }
    if (panels_.height() == 0) return scan();
    for (Search& search : searches_) descend(panels_.height(), 0, search);
  }

 private:
  struct Search {
    BallChoice* choice;
    float* probe;
    float slack;

    /// No center with a larger rough key is wanted. Negative once the search has enough.
    float limit;
  };

  static std::vector<Index> centers_of(std::span<const Ball> balls, std::span<const Index> members) {
    std::vector<Index> centers(members.size());
    std::ranges::transform(members, centers.begin(), [&](Index ball) { return balls[ball].center; });
    return centers;
  }

  /// Where a search may stop early, the centers come in growing shares, and only open searches go on.
  void scan() {
    constexpr std::size_t kFirstShare = 4;
    const std::size_t panels = panels_.node_count(0);
    for (std::size_t first = 0, count = 0; first < panels && !searches_.empty(); first += count) {
      count = enough_ > 0 ? std::min(std::max(kFirstShare, first), panels - first) : panels;
      keys_.resize(std::max(keys_.size(), searches_.size() * count));
      panels_.block_keys(first, count, std::span(probes_).first(searches_.size() * panels_.dimension()),
                         keys_.data());
      for (std::size_t i = 0; i < searches_.size(); ++i)
        take_nearest({&keys_[i * count], count}, first, searches_[i]);
      if (first + count < panels) drop_finished();
    }
  }

  void drop_finished() {
    for (std::size_t i = searches_.size(); i-- > 0;) {
      if (searches_[i].limit >= 0) continue;
      const Search last = searches_.back();
      if (last.limit >= 0) {
        std::copy_n(last.probe, panels_.dimension(), searches_[i].probe);
        searches_[i] = {last.choice, searches_[i].probe, last.slack, last.limit};
      }
      searches_.pop_back();
    }
  }

  /// The nearest box first, which tends to rule out the others.
  void descend(std::size_t level, Index node, Search& search) {
    PanelRow keys;
    LaneMask left = panels_.node_keys(level, node, search.probe, PanelRow::all(search.limit), keys);
    if (left == 0) return;
    if (level == 0) return take_nearest({&keys, 1}, node, search);
    Index nearest = std::countr_zero(left);
    for_each_lane(left,
                  [&](Index lane) { nearest = keys.lanes[lane] < keys.lanes[nearest] ? lane : nearest; });
    descend(level - 1, node * kPanelSize + nearest, search);
    for_each_lane(left ^ LaneMask{1} << nearest, [&](Index lane) {
      if (keys.lanes[lane] <= search.limit) descend(level - 1, node * kPanelSize + lane, search);
    });
  }

  void take_nearest(std::span<const PanelRow> keys, Index first_panel, Search& search) {
    work_done += 20 + 2 * keys.size();
    const float least = panels_.kernels().least(keys);
    if (least > search.limit) return;
    search.limit = std::min(search.limit, panels_.frame().rival_key(least, search.slack));
    const std::size_t count =
        panels_.kernels().select(keys, search.limit, first_panel * kPanelSize, close_.data());
    BallChoice& choice = *search.choice;
    for (std::size_t i = 0; i < count && choice.stretch > enough_; ++i) {
      const Index slot = close_[i].slot;
      const double value =
          stretch(panels_.space().counted_distance(choice.point, panels_.points()[slot]), radius_);
      if (value < choice.stretch) choice = {choice.point, members_[panels_.layout()[slot]], value};
    }
    if (choice.stretch <= enough_) search.limit = -1;
  }

  std::span<const Index> members_;
  double radius_;
  double enough_;
  Panels panels_;

  std::vector<Search> searches_;
  std::vector<float> probes_;
  std::vector<PanelRow> keys_;
  std::vector<RoughNeighbor> close_;
};

}  // namespace

void choose_best_balls(const PointSpace& space, std::span<const Ball> balls, std::vector<Index> among,
                       double enough, std::span<BallChoice> choices, Pacer& pacer) {
  // Whole tiles of the kernel, and few enough points to stay in the cache.
  constexpr std::size_t kBatch = 48;
  if (choices.empty()) return;
  // Large balls first: they leave the others the least to do.
  const auto radius_of = [&](Index ball) { return balls[ball].radius; };
  std::ranges::stable_sort(among, std::greater(), radius_of);
  for (auto begin = among.begin(), end = begin; begin != among.end(); begin = end) {
    end = std::ranges::upper_bound(begin, among.end(), radius_of(*begin), std::greater(), radius_of);
    EqualBalls equal(space, balls, {begin, end}, std::max(enough, 0.0));
    for (std::size_t first = 0; first < choices.size(); first += kBatch) {
      pacer.step();
      const std::span batch = choices.subspan(first, std::min(kBatch, choices.size() - first));
      for (const BallChoice& choice : batch) space.prefetch(choice.point);
      equal.offer_to(batch);
    }
  }
}

}  // namespace nukc
