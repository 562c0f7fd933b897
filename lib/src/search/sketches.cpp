#include "search/sketches.hpp"

#include <algorithm>

#include "cover/net.hpp"

namespace nukc {
namespace {

struct SketchParameters {
  /// This share of the terminals is drawn blindly, and the rest lie far from them.
  std::size_t terminals_per_seed = 16;

  /// Distances from a center stay exact up to this many times its ball's radius.
  double exact_reach = 1.15;

  /// The terminals among the clients that a move could uncover.
  std::size_t terminals_at_risk = 2000;

  /// A sketch must have this many times fewer points than the graph.
  std::size_t least_saving = 3;

  /// few_cells() makes so many for each ball, and one for each outlier up to the most.
  std::size_t cells_per_ball = 2;
  std::size_t most_cells_for_outliers = 200;
};
constexpr SketchParameters kSketch;

}  // namespace

std::shared_ptr<const Partition> few_cells(const Problem& problem, const Context& context) {
  if (problem.spare() == 0) return nullptr;
  Net net(problem.clients.shared_points());
  net.grow_to(kSketch.cells_per_ball * problem.total_count() +
                  std::min(problem.most_outliers(), kSketch.most_cells_for_outliers),
              context);
  return std::make_shared<Partition>(net.cells());
}

/// A farthest-first traversal would take a search for each point. Here each search adds the farthest client
/// of every terminal so far.
void Sketches::spread_terminals(std::size_t size, const Context& context) {
  const PointSet& clients = problem_.clients.points();
  if (terminals_.empty()) terminals_ = evenly_thinned(clients, 1 + size / kSketch.terminals_per_seed);
  const std::unique_ptr<Survey> survey = clients.index().survey();
  std::vector<Served> served;
  std::vector<Ball> balls;
  while (terminals_.size() < size && terminals_.size() > balls.size()) {
    while (balls.size() < terminals_.size()) balls.push_back({terminals_[balls.size()], 1});
    survey->worse_than(balls, 0, served, context.poll());
    std::vector<Served> farthest(balls.size());
    for (const Served& client : served) {
      if (client.stretch > farthest[client.ball].stretch) farthest[client.ball] = client;
    }
    for (const Served& client : farthest) {
      if (client.stretch > 0) terminals_.push_back(clients[client.position]);
    }
  }
}

WorkingProblem Sketches::sketched(std::vector<Index> more, const Incumbent& incumbent,
                                  const Context& context) const {
  std::vector<Ball> balls;
  for (const auto [point, ball_class] : incumbent.centers) {
    more.push_back(point);
    balls.push_back(
        {point, reach(problem_.balls[ball_class].radius, kSketch.exact_reach * incumbent.dilation)});
  }
  for (const Ball& ball : problem_.fixed_balls()) more.push_back(ball.center);
  more.insert(more.end(), terminals_.begin(), terminals_.end());
  std::ranges::sort(more);
  more.erase(std::unique(more.begin(), more.end()), more.end());
  Sketch sketch = problem_.space().sketch(more, balls, context.poll()).value();
  const Space& space = *sketch.space;

  std::vector<Weight> weights(space.size());
  for (Index client = 0; client < problem_.clients.size(); ++client) {
    const Index terminal = sketch.nearest_terminal[problem_.clients.point(client)];
    if (terminal != Sketch::kNoPoint) weights[terminal] += problem_.clients.weight(client);
  }
  sketch.nearest_terminal = std::vector<Index>();
  std::vector<Index> clients = all_indices(space.size());
  std::erase_if(clients, [&](Index point) { return weights[point] == 0; });
  std::erase(weights, 0);
  Problem problem{{make_points(space, std::move(clients)), std::move(weights)},
                  problem_.balls,
                  problem_.required,
                  problem_.grain};
  for (Balls& kind : problem.balls) {
    std::vector<Index> sites = all_indices(space.size());
    std::erase_if(sites, [&](Index point) { return !kind.sites->position_of(sketch.points[point]); });
    kind.sites = make_points(space, std::move(sites));
  }
  if (problem_.fixed) {
    std::vector<Ball> fixed = problem_.fixed->balls;
    for (Ball& ball : fixed) ball.center = sketch.point_for(ball.center);
    problem.fixed = std::make_shared<FixedBalls>(std::move(fixed), problem.clients.points());
  }
  std::shared_ptr<const Partition> cells = few_cells(problem, context);
  return {std::move(sketch), std::move(problem), true, std::move(cells)};
}

std::optional<WorkingProblem> Sketches::coarse(std::size_t size, const Incumbent& incumbent,
                                               std::vector<Index> more, const Context& context) {
  spread_terminals(size, context);
  if (const Balls& largest = problem_.balls.front(); largest.apart) {
    const std::vector<Index> sites = evenly_thinned(*largest.sites, size / 2);
    more.insert(more.end(), sites.begin(), sites.end());
  }
  WorkingProblem working = sketched(std::move(more), incumbent, context);
  if (kSketch.least_saving * working.problem.space().size() > problem_.space().size()) return std::nullopt;
  return working;
}

WorkingProblem Sketches::around(const Incumbent& incumbent, double scale, std::vector<Index> more,
                                Random& random, const Context& context) {
  // Without outliers only the worst of a neighborhood matters. With them, the terminals must be a fair
  // sample.
  const std::vector<Served> at_risk =
      evaluator_.evaluate(incumbent.centers, incumbent.dilation * (1 - scale), context).worst;
  const std::size_t every = 1 + at_risk.size() / kSketch.terminals_at_risk;
  for (std::size_t at = random.below(every); at < at_risk.size(); at += every) {
    const auto some =
        std::span(at_risk).subspan(at, problem_.spare() > 0 ? 1 : std::min(every, at_risk.size() - at));
    more.push_back(problem_.clients.point(std::ranges::max(some, {}, &Served::stretch).position));
  }
  WorkingProblem working = sketched(std::move(more), incumbent, context);

  // The vertices where its paths fork are among the best sites, so all of them stay.
  std::vector<Balls>& balls = working.problem.balls;
  std::vector<std::vector<Index>> near(balls.size());
  for (const Center& center : working.from_whole(incumbent.centers)) {
    const Balls& kind = balls[center.ball_class];
    kind.sites->for_each_within(center.point, scale * reach(kind.radius, incumbent.dilation),
                                [&](Index site) { near[center.ball_class].push_back((*kind.sites)[site]); });
  }
  for (std::size_t i = 0; i < balls.size(); ++i) {
    balls[i].sites = make_points(working.problem.space(), std::move(near[i]));
  }
  return working;
}

}  // namespace nukc
