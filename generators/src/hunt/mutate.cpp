// No call takes two random arguments: compilers evaluate them in different orders.
#include "hunt/mutate.hpp"

#include <algorithm>
#include <cmath>

#include "sampling.hpp"

namespace nukc::generators {
namespace {

/// Radii stay within this factor of the unit, and links within this many radii.
constexpr double kRadiusRange = 256;
constexpr int kMaxSteps = 64;

class Mutator {
 public:
  Mutator(Sketch& sketch, Random& random) : sketch_(sketch), random_(random) {}

  void change() {
    using M = Mutator;
    // A move that is listed twice is made twice as often.
    static constexpr std::array kMoves{
        &M::step_link,     &M::step_link,     &M::step_link, &M::nudge_link, &M::redraw_link,
        &M::move_branch,   &M::turn_link,     &M::add_point, &M::add_point,  &M::drop_point,
        &M::drop_point,    &M::copy_point,    &M::reorder,   &M::reorder,    &M::change_radius,
        &M::change_radius, &M::change_budget, &M::add_ball,  &M::snap};
    (this->*kMoves[random_.below(kMoves.size())])();
  }

  /// A center, and up to two points on the rim of its ball.
  void add_cluster(std::size_t ball_class) {
    const std::size_t center = sketch_.joints.size();
    add_point();
    Length rim;
    rim.steps[ball_class] = 1;
    for (std::size_t left = random_.below(3); left > 0; --left) attach(center, rim);
  }

  void add_point() {
    const std::size_t parent = any_joint();
    attach(parent, any_length());
  }

 private:
  bool one_in(std::size_t chances) { return random_.below(chances) == 0; }
  int sign() { return one_in(2) ? 1 : -1; }
  int power_of_two(std::size_t exponents) { return 1 << random_.below(exponents); }
  std::size_t any_joint() { return random_.below(sketch_.joints.size()); }
  std::size_t any_class() { return random_.below(sketch_.classes.size()); }

  Length& any_link() {
    const std::size_t at = random_.below(sketch_.joints.size() + sketch_.shortcuts.size());
    return at < sketch_.joints.size() ? sketch_.joints[at].length
                                      : sketch_.shortcuts[at - sketch_.joints.size()].length;
  }

  /// Thresholds in the algorithms are a power of two times a radius; the slack decides the side.
  Length any_length() {
    Length length;
    const int steps = one_in(3) ? 1 : power_of_two(5);
    length.steps[any_class()] = steps;
    if (steps > 1 && one_in(4)) length.slack = 1;
    return length;
  }

  std::array<double, 2> any_direction() {
    std::array<double, 2> direction{static_cast<double>(sign()), 0};
    if (sketch_.space == HuntSpace::plane && one_in(2)) on_unit_sphere(direction, random_);
    return direction;
  }

  void attach(std::size_t parent, const Length& length) {
    sketch_.joints.push_back({parent, length, any_direction(), 1, random_.next()});
  }

  void step_link() {
    const int direction = sign();
    const int change = direction * power_of_two(3);
    Length& length = any_link();
    int& steps = length.steps[any_class()];
    steps = std::clamp(one_in(4) ? 2 * steps : steps + change, -kMaxSteps, kMaxSteps);
  }

  void nudge_link() {
    const int direction = sign();
    Length& length = any_link();
    length.slack = one_in(3) ? 0 : length.slack + direction * power_of_two(13);
  }

  /// Near a tight case the slacks are noise, which does no harm until all of it is gone.
  void snap() {
    for (Joint& joint : sketch_.joints) joint.length.slack = 0;
    if (one_in(2)) {
      const double radius = sketch_.classes[any_class()].radius;
      for (BallClass& balls : sketch_.classes) balls.radius = radius;
    }
  }

  void redraw_link() {
    const Length length = any_length();
    any_link() = length;
  }

  void move_branch() {
    const std::size_t at = any_joint();
    sketch_.joints[at].parent = random_.below(at);
    if (one_in(2)) sketch_.joints[at].length = any_length();
  }

  /// In a general metric, adds or drops a shortcut.
  void turn_link() {
    if (sketch_.space != HuntSpace::metric) {
      const std::size_t at = any_joint();
      sketch_.joints[at].direction = any_direction();
    } else if (sketch_.shortcuts.empty() || (sketch_.shortcuts.size() < sketch_.joints.size() && one_in(3))) {
      sketch_.shortcuts.push_back({any_joint(), any_joint(), any_length()});
    } else {
      sketch_.shortcuts.erase(sketch_.shortcuts.begin() + random_.below(sketch_.shortcuts.size()));
    }
  }

  void copy_point() { ++sketch_.joints[any_joint()].copies; }

  /// A joint without points stays as long as a branch hangs on it.
  void drop_point() {
    const std::size_t at = any_joint();
    if (sketch_.joints[at].copies > 0) --sketch_.joints[at].copies;
    if (at == 0 || sketch_.joints[at].copies > 0) return;
    if (std::ranges::find(sketch_.joints, at, &Joint::parent) != sketch_.joints.end()) return;
    sketch_.joints.erase(sketch_.joints.begin() + at);
    std::erase_if(sketch_.shortcuts, [&](const Shortcut& cut) { return cut.from == at || cut.to == at; });
    for (Joint& joint : sketch_.joints) joint.parent -= joint.parent > at ? 1 : 0;
    for (Shortcut& cut : sketch_.shortcuts) {
      cut.from -= cut.from > at ? 1 : 0;
      cut.to -= cut.to > at ? 1 : 0;
    }
  }

  void reorder() {
    const std::size_t at = any_joint();
    sketch_.joints[at].rank = random_.next();
  }

  void change_radius() {
    double& radius = sketch_.classes[any_class()].radius;
    const double factor = 1 + 1.0 / power_of_two(11);
    const double changed = one_in(5)   ? sketch_.classes[any_class()].radius
                           : one_in(2) ? radius * factor
                                       : radius / factor;
    radius = std::clamp(std::round(changed), kSketchUnit / kRadiusRange, kSketchUnit * kRadiusRange);
  }

  void change_budget() {
    std::size_t& budget = one_in(2) ? sketch_.outliers : sketch_.classes[any_class()].count;
    budget = budget > 0 && one_in(2) ? budget - 1 : budget + 1;
  }

  /// A ball or an outlier, with the points that use it.
  void add_ball() {
    if (one_in(2)) {
      ++sketch_.outliers;
      add_point();
    } else {
      const std::size_t ball_class = any_class();
      ++sketch_.classes[ball_class].count;
      add_cluster(ball_class);
    }
  }

  Sketch& sketch_;
  Random& random_;
};

bool in_scope(const Sketch& sketch, const Scope& scope) {
  return sketch.joints.size() <= 2 * scope.max_points &&
         scope.admits(sketch.points(), sketch.classes, sketch.outliers);
}

}  // namespace

Sketch random_sketch(HuntSpace space, const Scope& scope, Random& random) {
  while (true) {
    Sketch sketch{space, {}, scope.min_outliers, {Joint{.copies = 0}}};
    // Close radii add up to the worst ratios, and far ones to the widest gaps of the LP.
    const double contrast = random.pick(std::vector<double>{0, 0, 1, 3, 30});
    for (double radius = kSketchUnit; sketch.classes.size() < scope.classes;) {
      sketch.classes.push_back({radius, 1 + random.below(3) / 2});
      radius = std::min(std::round(radius * (1 + contrast * random.uniform())), kSketchUnit * kRadiusRange);
    }
    Mutator mutator(sketch, random);
    for (std::size_t i = 0; i < scope.classes; ++i) {
      for (std::size_t ball = 0; ball < sketch.classes[i].count; ++ball) mutator.add_cluster(i);
    }
    for (std::size_t outlier = 0; outlier < sketch.outliers; ++outlier) mutator.add_point();
    if (in_scope(sketch, scope)) return sketch;
  }
}

Sketch mutated(const Sketch& sketch, const Scope& scope, Random& random) {
  while (true) {
    Sketch changed = sketch;
    Mutator mutator(changed, random);
    do {
      mutator.change();
    } while (random.below(2) == 0);
    if (in_scope(changed, scope)) return changed;
  }
}

}  // namespace nukc::generators
