// A block of balls against all points in many dimensions, beside OpenBLAS's sgemm of the same shape on one
// thread. Both count two operations for each pair and axis. The balls' time includes listing their members.
#include <benchmark/benchmark.h>
#include <cblas.h>

#include <algorithm>

#include "metric/point_set.hpp"
#include "nukc/verify.hpp"
#include "point_data.hpp"
#include "util/instruction_set.hpp"

namespace nukc {
namespace {

constexpr std::size_t kBlockPoints = 60'000;
constexpr std::size_t kBlockBalls = 480;

void count_operations(benchmark::State& state, const PointData& data) {
  state.counters["flops"] = {2.0 * kBlockBalls * static_cast<double>(data.coordinates.size()),
                             benchmark::Counter::kIsIterationInvariantRate};
}

/// Balls around the first points, each of which holds a hundredth of all.
std::vector<Ball> first_balls(const Metric& metric) {
  std::vector<Ball> balls;
  for (Index center = 0; center < kBlockBalls; ++center) {
    constexpr std::size_t kSample = 2000;
    std::vector<double> row(kSample);
    for (Index i = 0; i < kSample; ++i) row[i] = metric.distance(center, i);
    std::ranges::nth_element(row, row.begin() + kSample / 100);
    balls.push_back({center, row[kSample / 100]});
  }
  return balls;
}

void time_block(benchmark::State& state, const PointData& data) {
  const Metric metric = data.metric();
  const PointSet points(Space::of(metric), all_indices(metric.size()));
  const std::vector<Ball> balls = first_balls(metric);
  const auto visit = [](std::size_t, std::span<const RoughNeighbor> members) {
    benchmark::DoNotOptimize(members);
  };
  while (state.KeepRunning()) points.index().rough_neighbors(balls, visit, [] {});
  count_operations(state, data);
}

void block_of_balls(benchmark::State& state, InstructionSet most) {
  instruction_set() = std::min(most, best_instruction_set());
  time_block(state, uniform_points(kBlockPoints, state.range(0)));
  instruction_set() = best_instruction_set();
}

void block_sgemm(benchmark::State& state) {
  const PointData data = uniform_points(kBlockPoints, state.range(0));
  const auto dimension = static_cast<int>(data.dimension);
  const float* const rows = data.coordinates.data();
  std::vector<float> products(kBlockBalls * kBlockPoints);
  openblas_set_num_threads(1);
  while (state.KeepRunning()) {
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, kBlockPoints, kBlockBalls, dimension, 1, rows,
                dimension, rows, dimension, 0, products.data(), kBlockBalls);
  }
  count_operations(state, data);
  state.SetLabel(openblas_get_corename());
}

void on_fashion_mnist(benchmark::State& state, void (*run)(benchmark::State&, const PointData&)) {
  if (fashion_mnist().size() == 0) return state.SkipWithError("skipped: needs dataset-fashion-mnist");
  run(state, fashion_mnist());
}

void time_index(benchmark::State& state, const PointData& data) {
  const Metric metric = data.metric();
  const std::vector<Index> points = all_indices(metric.size());
  while (state.KeepRunning()) benchmark::DoNotOptimize(Space::of(metric).index(points));
}

void time_verify(benchmark::State& state, const PointData& data) {
  const Instance instance(data.metric(), {{1, 500}});
  std::vector<Center> centers(instance.classes().front().count);
  for (Index i = 0; i < centers.size(); ++i) centers[i] = {i, 0};
  while (state.KeepRunning()) benchmark::DoNotOptimize(verify(instance, centers));
}

void block_dimensions(benchmark::internal::Benchmark* series) {
  series->ArgName("d")->Arg(49)->Arg(128)->Arg(784)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(block_of_balls, best, InstructionSet::avx512)->Apply(block_dimensions);
BENCHMARK_CAPTURE(block_of_balls, avx2, InstructionSet::avx2)->Apply(block_dimensions);
BENCHMARK(block_sgemm)->Apply(block_dimensions);
BENCHMARK_CAPTURE(on_fashion_mnist, block_of_balls, time_block)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(on_fashion_mnist, index_build, time_index)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(on_fashion_mnist, verify_500_centers, time_verify)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace nukc
