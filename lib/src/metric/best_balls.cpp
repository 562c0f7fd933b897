#include "metric/best_balls.hpp"

#include <utility>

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
      const RoughFrame& frame = panels_.frame();
      const float slack = frame.convert(choice.point, probe);
      const double range = radius_ == 0 ? 0 : choice.stretch * radius_;
      searches_.push_back(
          {&choice, probe, slack, frame.outer_key(range, slack), frame.inner_key(enough_ * radius_, slack)});
    }
    if (panels_.height() == 0) {
      scan();
    } else {
      for (Search& search : searches_) descend(panels_.height(), 0, search);
    }
    measure_finalists();
  }

 private:
  struct Search {
    BallChoice* choice;
    float* probe;
    float slack;

    /// No center with a larger rough key is wanted. Negative once the search has enough.
    float limit;

    /// A center with at most this rough key is enough.
    float goal;

    /// The least rough key so far.
    float least = std::numeric_limits<float>::infinity();
  };

  /// A center that the rough keys could not rule out.
  struct Finalist {
    BallChoice* choice;
    Index slot;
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
      for (std::size_t i = 0; i < searches_.size(); ++i) {
        take_nearest({&keys_[i * count], count}, first, searches_[i]);
      }
      if (first + count < panels) drop_finished();
    }
  }

  void drop_finished() {
    for (std::size_t i = searches_.size(); i-- > 0;) {
      if (searches_[i].limit >= 0) continue;
      const Search last = searches_.back();
      if (last.limit >= 0) {
        std::copy_n(last.probe, panels_.dimension(), searches_[i].probe);
        searches_[i].probe = std::exchange(searches_[i], last).probe;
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
    const Index first = panels_.first_child(level, node);
    Index nearest = std::countr_zero(left);
    for_each_lane(left,
                  [&](Index lane) { nearest = keys.lanes[lane] < keys.lanes[nearest] ? lane : nearest; });
    descend(level - 1, first + nearest, search);
    for_each_lane(left ^ LaneMask{1} << nearest, [&](Index lane) {
      if (keys.lanes[lane] <= search.limit) descend(level - 1, first + lane, search);
    });
  }

  void take_nearest(std::span<const PanelRow> keys, Index first_panel, Search& search) {
    work_done += 20 + 2 * keys.size();
    const float least = panels_.kernels().least(keys);
    if (least > search.limit) return;
    const float rival = panels_.frame().rival_key(least, search.slack);
    // The finalists of this search so far are outdone, unless they were close.
    if (rival < search.least) drop_last_finalists(search);
    search.least = std::min(search.least, least);
    search.limit = std::min(search.limit, rival);
    const std::size_t count =
        panels_.kernels().select(keys, search.limit, first_panel * kPanelSize, close_.data());
    for (std::size_t i = 0; i < count; ++i) finalists_.push_back({search.choice, close_[i].slot});
    if (least <= search.goal) search.limit = -1;
  }

  /// A scan interleaves its searches, and so keeps a few that could go.
  void drop_last_finalists(const Search& search) {
    while (!finalists_.empty() && finalists_.back().choice == search.choice) finalists_.pop_back();
  }

  void measure_finalists() {
    for (const Finalist& finalist : finalists_) panels_.space().prefetch(panels_.points()[finalist.slot]);
    for (const auto [choice, slot] : finalists_) {
      const double value =
          stretch(panels_.space().counted_distance(choice->point, panels_.points()[slot]), radius_);
      if (value < choice->stretch) *choice = {choice->point, members_[panels_.layout()[slot]], value};
    }
    finalists_.clear();
  }

  std::span<const Index> members_;
  double radius_;
  double enough_;
  Panels panels_;

  std::vector<Search> searches_;
  std::vector<Finalist> finalists_;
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
