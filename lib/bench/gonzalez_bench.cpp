// Farthest-first traversal of float32 points on one thread, beside fpsample's bucket method if the build has
// a checkout of it. The time for gonzalez is that of solve(), with building the index and verifying;
// `search_s` is without verifying.
#include <benchmark/benchmark.h>

#include "nukc/solve.hpp"
#include "point_data.hpp"

#ifdef NUKC_HAS_FPSAMPLE
#include <wrapper.hpp>
#endif

namespace nukc {
namespace {

using MakePoints = PointData (*)(std::size_t, std::size_t);

void time_gonzalez(benchmark::State& state, const PointData& data, std::size_t count) {
  const Instance instance(data.metric(), {{1, count}});
  while (state.KeepRunning()) {
    state.counters["search_s"].value += solve(instance, {.algorithm = "gonzalez"}).seconds;
  }
  state.counters["search_s"].flags = benchmark::Counter::kAvgIterations;
}

void gonzalez(benchmark::State& state, MakePoints make) {
  time_gonzalez(state, make(state.range(0), state.range(1)), state.range(2));
}

void gonzalez_fashion_mnist(benchmark::State& state) {
  if (fashion_mnist().size() == 0) return state.SkipWithError("skipped: needs dataset-fashion-mnist");
  time_gonzalez(state, fashion_mnist(), state.range(0));
}

void add_series(const std::string& name, const std::vector<std::int64_t>& size, const auto& run) {
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->Args(size)
      ->ArgNames({"n", "d", "k"})
      ->Unit(benchmark::kMillisecond);
}

#ifdef NUKC_HAS_FPSAMPLE
/// A height of 0 stands for the full k-d tree.
void fpsample(benchmark::State& state, MakePoints make, std::size_t height) {
  const PointData data = make(state.range(0), state.range(1));
  std::vector<std::size_t> chosen(state.range(2));
  const float* const points = data.coordinates.data();
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(
        height == 0 ? bucket_fps_kdtree(points, data.size(), data.dimension, chosen.size(), 0, chosen.data())
                    : bucket_fps_kdline(points, data.size(), data.dimension, chosen.size(), 0, height,
                                        chosen.data()));
  }
}
#endif

void add_rows(const std::string& family, MakePoints make, const std::vector<std::int64_t>& size) {
  const std::string prefix = "farthest_first/" + family;
  add_series(prefix + "/gonzalez", size, [=](benchmark::State& state) { gonzalez(state, make); });
#ifdef NUKC_HAS_FPSAMPLE
  for (const std::size_t height : {5, 7, 9, 0}) {
    const std::string method = height == 0 ? "/fpsample_kdtree" : "/fpsample_kdline" + std::to_string(height);
    add_series(prefix + method, size, [=](benchmark::State& state) { fpsample(state, make, height); });
  }
#endif
}

bool add_farthest_first() {
  const std::vector<std::vector<std::int64_t>> sizes{{1'000'000, 2, 1000},
                                                     {1'000'000, 3, 1000},
                                                     {1'000'000, 3, 50'000},
                                                     {100'000, 3, 4096},
                                                     {200'000, 8, 1000}};
  for (const auto& size : sizes) add_rows("uniform", uniform_points, size);
  for (const auto& size : sizes) add_rows("clustered", clustered_points, size);
  return true;
}

[[maybe_unused]] const bool kFarthestFirstAdded = add_farthest_first();
BENCHMARK(gonzalez_fashion_mnist)->ArgName("k")->Arg(500)->Arg(5000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace nukc
