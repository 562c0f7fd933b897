#include "search/start.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <ranges>
#include <utility>

#include "bound/least_budget.hpp"
#include "cover/net.hpp"
#include "search/budget_cover.hpp"
#include "search/components.hpp"
#include "search/recenter.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// The traversal beyond the centers, and then the recentering, stop after this much work, or after as much as
/// the traversal up to the centers took if that is more.
constexpr std::uint64_t kWorkForPacking = 300'000'000;
constexpr std::uint64_t kWorkForRecentering = 100'000'000;

/// The heaviest cells suit clusters that lie apart. Where they are this much worse than the traversal's own
/// centers, there are none such.
constexpr double kHopeless = 1.2;

/// Recentering goes on while it shrinks the sum of the radii by this factor.
constexpr double kWorthAnotherPass = 0.97;

/// A site is first sought within this share of the traversal's spacing.
constexpr double kNearSite = 0.1;

/// The site of a class that is nearest to a point, and likely to be within the given distance.
Index site_for(const Balls& balls, Index point, double likely = kInfinity) {
  return (*balls.sites)[nearest_member(*balls.sites, point, likely).position];
}

/// A ball on each of the first points, largest first.
Centers balls_on(const Problem& problem, std::span<const Index> points) {
  Centers centers;
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    for (std::size_t used = 0; used < problem.balls[i].count && centers.size() < points.size(); ++used) {
      centers.push_back({site_for(problem.balls[i], points[centers.size()]), i});
    }
  }
  return centers;
}

/// Goes on with the traversal `net` from the centers so far, until all balls are used.
void add_farthest_first(const Problem& problem, Centers& centers, Net& net, const Context& context) {
  std::vector<std::size_t> used(problem.balls.size());
  for (const Center& center : centers) {
    ++used[center.ball_class];
    net.add(center.point, context);
  }
  for (std::size_t i = 0; i < used.size(); ++i) {
    for (; used[i] < problem.balls[i].count; ++used[i]) {
      const Index farthest = problem.clients.point(net.next());
      centers.push_back({site_for(problem.balls[i], farthest, kNearSite * net.spacing()), i});
      net.add(farthest, context);
      // A client has no distances from the others.
      if (problem.space().has_two_sides()) net.add(centers.back().point, context);
    }
  }
}

/// Fills in a Start as it goes, so that it holds centers whenever time runs out.
class Starter {
 public:
  Starter(const Problem& problem, Start& start, const Context& context)
      : problem_(problem), start_(start), context_(context), evaluator_(problem) {}

  void from_nothing() {
    Net net = net_from_fixed(problem_, context_);
    const WorkBudget meter(0);
    spend_all_balls(net);
    if (start_.incumbent.dilation == 0) return;
    const std::uint64_t work = meter.used();
    if (problem_.space().is_metric()) pack(net, WorkBudget(std::max(kWorkForPacking, work)));
    start_.lower_bound = std::max(start_.lower_bound, bound_from_sites(problem_, context_));
    start_.hard_points = net.points();
    const bool reaches = start_.incumbent.dilation < kInfinity;
    if (!reaches) from_components();
    // With slow balls a search on a sketch gains more in less time.
    if (start_.incumbent.dilation == kInfinity || is_done() || problem_.has_slow_balls()) return;
    const WorkBudget budget(std::max(kWorkForRecentering, work));
    const bool has_cells = reaches && !problem_.fixed && !problem_.space().has_two_sides();
    refine(has_cells ? on_heaviest_cells(net) : Recentered{start_.incumbent.centers}, budget);
  }

  void from_centers() {
    Net net = net_from_fixed(problem_, context_);
    spend_all_balls(net);
    if (start_.incumbent.dilation == kInfinity) from_components();
  }

 private:
  [[nodiscard]] bool is_done() const {
    return start_.incumbent.dilation <= start_.lower_bound ||
           context_.meets_target(start_.incumbent.dilation);
  }

  void spend_all_balls(Net& net) {
    Centers& centers = start_.incumbent.centers;
    add_farthest_first(problem_, centers, net, context_);
    const double likely = stretch(net.spacing(), problem_.balls.front().radius);
    start_.incumbent.dilation = evaluator_.evaluate(centers, likely, context_).dilation;
  }

  /// Extends the net until the outliers cannot make up for its points that get no ball of their own. Two of
  /// them, or of them and the next, then share a ball, or a fixed ball holds one.
  void pack(Net& net, const WorkBudget& budget) {
    std::priority_queue<Weight, std::vector<Weight>, std::greater<>> with_a_ball;
    Weight without = 0;
    const auto count = [&](Index client) {
      with_a_ball.push(problem_.clients.weight(client));
      if (with_a_ball.size() <= problem_.total_count()) return;
      without += with_a_ball.top();
      with_a_ball.pop();
    };
    for (const Index point : std::span(net.points()).subspan(problem_.fixed_balls().size())) {
      count(problem_.clients.points().position_of(point).value());
    }
    for (count(net.next()); without <= problem_.spare(); count(net.next())) {
      if (budget.spent() || net.spacing() == 0) return;
      net.add(problem_.clients.point(net.next()), context_);
    }
    const double bound = problem_.dilation_to_join(net.spacing());
    if (bound > 0 && bound < kInfinity) start_.lower_bound = problem_.least_dilation_above(just_below(bound));
  }

  void from_components() {
    if (!problem_.space().is_metric()) return;
    std::optional<Centers> reaching = reach_the_components(problem_, context_);
    if (!reaching) {
      start_.lower_bound = kInfinity;
      return;
    }
    for (Center& center : *reaching) center.point = site_for(problem_.balls[center.ball_class], center.point);
    start_.incumbent.centers = std::move(*reaching);
    Net net = net_from_fixed(problem_, context_);
    spend_all_balls(net);
  }

  /// Strays come first in a traversal, and take the balls that the clusters need. So the balls go to the
  /// middle of the heaviest cells of the net, and the largest to the widest.
  [[nodiscard]] Recentered on_heaviest_cells(const Net& net) const {
    const Partition cells = net.cells();
    std::vector<Cluster> members(cells.size());
    std::vector<double> weights(cells.size());
    for (Index client = 0; client < cells.part_of.size(); ++client) {
      members[cells.part_of[client]].push_back(problem_.clients.point(client));
      weights[cells.part_of[client]] += static_cast<double>(problem_.clients.weight(client));
    }
    std::vector<Index> points;
    std::vector<Cluster> clusters;
    for (const Index cell : by_falling(weights) | std::views::take(problem_.total_count())) {
      points.push_back(problem_.clients.point(cells.representatives[cell]));
      clusters.push_back(std::move(members[cell]));
    }
    const double limit = problem_.balls.front().apart ? kInfinity : net.spacing();
    Recentered moved = recenter(problem_, balls_on(problem_, points), clusters, limit, context_);
    std::ranges::transform(by_falling(moved.radii), points.begin(),
                           [&](Index ball) { return moved.centers[ball].point; });
    moved.centers = balls_on(problem_, points);
    // Where the net has fewer cells than there are balls, the rest stay as they were.
    const Centers& all = start_.incumbent.centers;
    moved.centers.insert(moved.centers.end(), all.begin() + static_cast<std::ptrdiff_t>(points.size()),
                         all.end());
    return moved;
  }

  /// Deals out the clients and recenters, in turn, while the balls shrink.
  void refine(Recentered moved, const WorkBudget& budget) {
    bool shrinking = true;
    for (double radii = kInfinity;;) {
      const Evaluation served =
          evaluator_.evaluate(moved.centers, shrinking ? -1 : start_.incumbent.dilation, context_);
      if (served.dilation < start_.incumbent.dilation) start_.incumbent = {moved.centers, served.dilation};
      if (!shrinking || served.dilation > kHopeless * start_.incumbent.dilation || is_done()) break;
      const std::vector<Cluster> clusters = clusters_of(problem_, moved.centers.size(), served);
      const double limit = widen(reach(problem_.balls.front().radius, served.dilation));
      moved = recenter(problem_, std::move(moved.centers), clusters, limit, context_);
      const double before =
          std::exchange(radii, std::accumulate(moved.radii.begin(), moved.radii.end(), 0.0));
      shrinking = radii < kWorthAnotherPass * before && !budget.spent();
    }
    start_.hard_points.insert(start_.hard_points.end(), moved.rims.begin(), moved.rims.end());
  }

  const Problem& problem_;
  Start& start_;
  const Context& context_;
  Evaluator evaluator_;
};

}  // namespace

Start first_solution(const Problem& problem, const Context& context) {
  Start start;
  try {
    if (problem.budget) {
      start.incumbent = budget_cover(problem, {}, context);
      start.lower_bound = least_budget(problem, start.incumbent.dilation, context);
    } else {
      Starter(problem, start, context).from_nothing();
    }
  } catch (const OutOfTime&) {
    return start;
  } catch (const std::bad_alloc&) {
    if (start.incumbent.dilation == kInfinity) throw;
  }
  return start;
}

Centers filled(const Problem& problem, Centers centers, const Context& context) {
  if (problem.budget) return budget_cover(problem, std::move(centers), context).centers;
  std::ranges::sort(centers);
  centers.erase(std::unique(centers.begin(), centers.end()), centers.end());
  Net net = net_from_fixed(problem, context);
  add_farthest_first(problem, centers, net, context);
  return centers;
}

Start completed(const Problem& problem, Centers centers, const Context& context) {
  Start start;
  start.incumbent.centers = std::move(centers);
  try {
    if (problem.budget) {
      start.incumbent = budget_cover(problem, start.incumbent.centers, context);
    } else {
      Starter(problem, start, context).from_centers();
    }
  } catch (const OutOfTime&) {
    return start;
  }
  return start;
}

}  // namespace nukc
