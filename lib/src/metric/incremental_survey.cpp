#include "metric/incremental_survey.hpp"

#include <utility>

#include "metric/best_balls.hpp"
#include "util/memory.hpp"

namespace nukc {
namespace {

class IncrementalSurvey final : public Survey {
 public:
  IncrementalSurvey(const PointSpace& space, std::span<const Index> points, std::span<const Index> layout)
      : space_(space), layout_(layout), is_best_(points.size()) {
    reserve_large(choices_, points.size());
    for (const Index point : points) choices_.push_back({point});
  }

  void worse_than(std::span<const Ball> balls, double floor, std::vector<Served>& found,
                  const Poll& poll) override {
    // If the poll throws, the next call finds no balls remembered, and so trusts no stretch.
    const std::vector<Index> changed = changes(std::exchange(balls_, {}), balls);
    Pacer pacer(poll);
    follow(balls, changed, pacer);

    std::vector<Index> best_before;
    std::vector<Index> unsure;
    for (Index slot = 0; slot < choices_.size(); ++slot) {
      if (choices_[slot].stretch > floor) {
        (is_best_[slot] != 0 ? best_before : unsure).push_back(slot);
      } else if (!changed.empty()) {
        is_best_[slot] = 0;
      }
    }
    improve(best_before, balls, changed, floor, pacer);
    improve(unsure, balls, all_indices(balls.size()), floor, pacer);
    balls_.assign(balls.begin(), balls.end());
    list(floor, found);
    work_done += 2 * choices_.size() + 2 * balls.size();
  }

 private:
  /// The positions in `after` that hold a new ball.
  static std::vector<Index> changes(const std::vector<Ball>& before, std::span<const Ball> after) {
    std::vector<Index> changed;
    for (Index i = 0; i < after.size(); ++i) {
      if (i >= before.size() || before[i].center != after[i].center || before[i].radius != after[i].radius) {
        changed.push_back(i);
      }
    }
    return changed;
  }

  /// Measures each point whose ball has changed against the new one in its position, which is often close by.
  void follow(std::span<const Ball> balls, std::span<const Index> changed, Pacer& pacer) {
    std::vector<std::uint8_t> is_stale(balls.size());
    for (const Index ball : changed) is_stale[ball] = 1;
    std::vector<Index> moved;
    for (Index slot = 0; slot < choices_.size(); ++slot) {
      BallChoice& choice = choices_[slot];
      if (choice.ball < balls.size() && is_stale[choice.ball] == 0) continue;
      is_best_[slot] = 0;
      if (choice.ball < balls.size()) {
        moved.push_back(slot);
      } else {
        choice = {choice.point};
      }
    }
    constexpr std::size_t kAhead = 8;
    for (std::size_t i = 0; i < moved.size(); ++i) {
      pacer.step();
      if (i + kAhead < moved.size()) space_.prefetch(choices_[moved[i + kAhead]].point);
      BallChoice& choice = choices_[moved[i]];
      const auto [center, radius] = balls[choice.ball];
      choice.stretch = stretch(space_.counted_distance(center, choice.point), radius);
    }
  }

  void improve(std::span<const Index> slots, std::span<const Ball> balls, std::vector<Index> among,
               double floor, Pacer& pacer) {
    std::vector<BallChoice> open(slots.size());
    std::ranges::transform(slots, open.begin(), [&](Index slot) { return choices_[slot]; });
    choose_best_balls(space_, balls, std::move(among), floor, open, pacer);
    for (std::size_t i = 0; i < slots.size(); ++i) {
      choices_[slots[i]] = open[i];
      is_best_[slots[i]] = open[i].stretch > floor ? 1 : 0;
    }
    work_done += 5 * slots.size();
  }

  void list(double floor, std::vector<Served>& found) const {
    found.clear();
    for (Index slot = 0; slot < choices_.size(); ++slot) {
      const auto [point, ball, value] = choices_[slot];
      if (value > floor) found.push_back({layout_[slot], ball == BallChoice::kNone ? 0 : ball, value});
    }
  }

  const PointSpace& space_;
  std::span<const Index> layout_;
  std::vector<Ball> balls_;

  /// By slot: one of balls_ with its exact stretch, and whether no other has a smaller one.
  std::vector<BallChoice> choices_;
  std::vector<std::uint8_t> is_best_;
};

}  // namespace

std::unique_ptr<Survey> make_incremental_survey(const PointSpace& space, std::span<const Index> points,
                                                std::span<const Index> layout) {
  return std::make_unique<IncrementalSurvey>(space, points, layout);
}

}  // namespace nukc
