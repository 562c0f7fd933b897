#include "core/two_colors.hpp"

#include <algorithm>
#include <array>

namespace nukc {
namespace {

/// A state is at most so many roots, at most so many single leaves, and at least so much red weight.
class ColorTable {
 public:
  ColorTable(std::size_t roots, std::size_t singles, Weight red)
      : strides_{(singles + 1) * static_cast<std::size_t>(red + 1), static_cast<std::size_t>(red + 1)},
        size_((roots + 1) * strides_[0]) {}

  [[nodiscard]] std::size_t size() const { return size_; }

  /// The most blue weight of each state with nothing taken.
  [[nodiscard]] std::vector<Weight> empty() const {
    std::vector<Weight> most(size_, kUnreachable);
    for (std::size_t state = 0; state < size_; state += strides_[1]) most[state] = 0;
    return most;
  }

  /// The state that leads to `state` by a center of the class, which must have a budget there.
  [[nodiscard]] std::size_t before(std::size_t state, std::size_t ball_class, Weight red) const {
    return state - strides_[ball_class] - std::min(state % strides_[1], static_cast<std::size_t>(red));
  }

  /// Improves `most` by one center on top of `from`, which may be the same table. Marks where that helped.
  std::vector<bool> offer(const std::vector<Weight>& from, std::size_t ball_class, Colors gain,
                          std::vector<Weight>& most) const {
    std::vector<bool> taken(size_);
    for (std::size_t state = size_; state-- > 0;) {
      if ((ball_class == 0 ? state : state % strides_[0]) < strides_[ball_class]) continue;
      const Weight blue = from[before(state, ball_class, gain.red)];
      if (blue == kUnreachable || blue + gain.blue <= most[state]) continue;
      most[state] = blue + gain.blue;
      taken[state] = true;
    }
    return taken;
  }

 private:
  static constexpr Weight kUnreachable = -1;

  std::array<std::size_t, 2> strides_;
  std::size_t size_;
};

/// A center that the table was offered.
struct ColorStep {
  Center center;
  Weight red;
  std::vector<bool> taken;

  /// For a root, the steps of its leaves, which come right before it.
  std::size_t leaves = 0;
};

}  // namespace

std::optional<Centers> cover_two_colors(const std::vector<ColoredStar>& stars, std::size_t roots,
                                        std::size_t singles, Colors demand, const Context& context) {
  std::size_t leaves = 0;
  for (const ColoredStar& star : stars) leaves += star.leaves.size();
  const ColorTable table(std::min(roots, stars.size()), std::min(singles, leaves),
                         std::max<Weight>(0, demand.red));
  require_memory(static_cast<double>(table.size()) *
                     (static_cast<double>(leaves + stars.size()) / 8 + 2 * sizeof(Weight)),
                 "the dynamic program");

  std::vector<Weight> most = table.empty();
  std::vector<ColorStep> steps;
  for (const ColoredStar& star : stars) {
    const std::vector<Weight> without_star = most;
    const std::size_t first_step = steps.size();
    Colors whole;
    for (const auto& [point, weight, may_open] : star.leaves) {
      context.check_time();
      whole = {whole.red + weight.red, whole.blue + weight.blue};
      if (may_open) steps.push_back({{point, 1}, weight.red, table.offer(most, 1, weight, most)});
    }
    if (!star.root) continue;
    const std::size_t leaf_steps = steps.size() - first_step;
    steps.push_back({{*star.root, 0}, whole.red, table.offer(without_star, 0, whole, most), leaf_steps});
  }
  if (most.back() < std::max<Weight>(0, demand.blue)) return std::nullopt;

  Centers centers;
  for (std::size_t at = steps.size(), state = table.size() - 1; at-- > 0;) {
    const ColorStep& step = steps[at];
    if (!step.taken[state]) continue;
    centers.push_back(step.center);
    state = table.before(state, step.center.ball_class, step.red);
    at -= step.leaves;
  }
  return centers;
}

}  // namespace nukc
