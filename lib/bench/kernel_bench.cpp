// The building blocks, on uniform points. Each series ends with its fitted growth in n.
#include <benchmark/benchmark.h>

#include <cmath>

#include "core/laminar.hpp"
#include "core/task.hpp"
#include "lp/coverage_lp.hpp"
#include "metric/graph_search.hpp"
#include "search/descent.hpp"
#include "search/start.hpp"
#include "util/numbers.hpp"

namespace nukc {
namespace {

/// Radii 3,1 and counts 2,10, whose optimum in the plane is near 0.12.
struct Scene {
  explicit Scene(const benchmark::State& state, std::size_t dimension = 2, std::size_t outlier_percent = 0)
      : instance(Metric::from_points(coordinates(state.range(0) * dimension), dimension), {{3, 2}, {1, 10}},
                 state.range(0) * outlier_percent / 100),
        task(instance),
        context(options) {}

  std::vector<double> coordinates(std::size_t count) {
    std::vector<double> values(count);
    for (double& value : values) value = random.uniform();
    return values;
  }

  [[nodiscard]] const PointSet& points() const { return task.problem.clients.points(); }
  Index any_point() { return static_cast<Index>(random.below(instance.size())); }

  Random random{1};
  Instance instance;
  Task task;
  SolveOptions options;
  Context context;
};

template <class Step>
void time_steps(benchmark::State& state, const Step& step) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(step());
  state.SetComplexityN(state.range(0));
}

void distance_row(benchmark::State& state, std::size_t dimension) {
  Scene scene(state, dimension);
  std::vector<double> row(scene.points().size());
  time_steps(state, [&] {
    scene.points().space().distances(scene.any_point(), scene.points().points(), kInfinity, row);
    return row.back();
  });
}

void index_build(benchmark::State& state) {
  const Scene scene(state);
  time_steps(state, [&] { return scene.points().space().index(scene.points().points()); });
}

/// A whole search of a square grid with random lengths.
void graph_search(benchmark::State& state) {
  const auto size = static_cast<Index>(state.range(0));
  const auto side = static_cast<Index>(std::sqrt(size));
  Random random(1);
  std::vector<Edge> edges;
  for (Index vertex = 1; vertex < size; ++vertex) {
    if (vertex % side != 0) edges.push_back({vertex - 1, vertex, random.uniform(1, 2)});
    if (vertex >= side) edges.push_back({vertex - side, vertex, random.uniform(1, 2)});
  }
  const GraphSearch graph(size, edges);
  std::vector<Neighbor> found;
  time_steps(state, [&] {
    graph.within(static_cast<Index>(random.below(size)), kInfinity, found);
    return found.size();
  });
}

void ball_query(benchmark::State& state) {
  Scene scene(state);
  time_steps(state, [&] { return scene.points().hits(scene.any_point(), 0.1).runs.size(); });
}

void partition_in_input_order(benchmark::State& state) {
  const Scene scene(state);
  time_steps(state, [&] { return partition(scene.points(), 0.05, scene.context).size(); });
}

/// Stars of about 25 leaves.
void laminar_program(benchmark::State& state) {
  const Scene scene(state);
  const double radius = 4 / std::sqrt(static_cast<double>(state.range(0)));
  const Laminar stars =
      Laminar::of_stars(scene.points(), partition(scene.points(), radius, scene.context), {}, {});
  time_steps(state, [&] { return stars.best(scene.task.problem.clients, 10, 20, scene.context).weight; });
}

/// From scratch, a little below the LP's threshold.
void coverage_lp(benchmark::State& state) {
  Scene scene(state, 2, 5);
  const Problem problem = scene.task.problem.scaled(0.1);
  time_steps(state, [&] {
    LpStart start;
    return CoverageLp(problem, start, scene.context).propose().has_value();
  });
}

/// Once the descent has stalled.
void search_step(benchmark::State& state) {
  Scene scene(state);
  Descent descent(scene.task.problem, first_solution(scene.task.problem, scene.context).incumbent,
                  {Rim::exact, 0}, 1);
  while (descent.steps_in_vain() < 5000) descent.advance(scene.context);
  time_steps(state, [&] { return descent.advance(scene.context); });
}

template <std::int64_t kLeast, std::int64_t kMost>
void sizes(benchmark::internal::Benchmark* series) {
  for (std::int64_t n = kLeast; n <= kMost; n *= kMost / kLeast >= 100 ? 10 : 2) series->Arg(n);
  series->Complexity()->Unit(benchmark::kMicrosecond);
}

BENCHMARK_CAPTURE(distance_row, plane, 2)->Apply(sizes<10'000, 1'000'000>);
BENCHMARK_CAPTURE(distance_row, d128, 128)->Apply(sizes<1000, 100'000>);
BENCHMARK(index_build)->Apply(sizes<10'000, 1'000'000>);
BENCHMARK(ball_query)->Apply(sizes<10'000, 1'000'000>);
BENCHMARK(graph_search)->Apply(sizes<10'000, 1'000'000>);
BENCHMARK(partition_in_input_order)->Apply(sizes<10'000, 1'000'000>);
BENCHMARK(laminar_program)->Apply(sizes<1000, 100'000>);
BENCHMARK(coverage_lp)->Apply(sizes<250, 2000>);
BENCHMARK(search_step)->Apply(sizes<500, 4000>);

}  // namespace
}  // namespace nukc
