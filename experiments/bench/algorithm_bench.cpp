// Whole algorithms from a tenth of their target size up, and the baselines that they are held against. The
// time is that of solve(), with building the index and verifying; `search_s` is without verifying. `peak_mb`
// includes the instance.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <bit>
#include <fstream>

#include "generators/families.hpp"
#include "nukc/solve.hpp"
#include "util/numbers.hpp"
#include "util/vectorized.hpp"

namespace nukc {
namespace {

void reset_peak_memory() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
}

double peak_megabytes() {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return kilobytes * 1024 / 1e6;
}

Instance sized_instance(const benchmark::State& state, const std::string& family, Parameters parameters) {
  parameters["n"] = std::to_string(state.range(0));
  return generate(family, parameters, 1).instance;
}

void time_solve(benchmark::State& state, const SolveOptions& options, const std::string& family,
                const Parameters& parameters) {
  const Instance instance = sized_instance(state, family, parameters);
  reset_peak_memory();
  Result result;
  while (state.KeepRunning()) {
    result = solve(instance, options);
    state.counters["search_s"].value += result.seconds;
  }
  if (result.status != Status::optimal && result.status != Status::feasible) {
    state.SkipWithError(result.message.c_str());
  }
  state.counters["search_s"].flags = benchmark::Counter::kAvgIterations;
  state.counters["over_bound"] = ratio_of(result.dilation, result.lower_bound);
  state.counters["peak_mb"] = peak_megabytes();
  state.SetComplexityN(state.range(0));
}

/// The time is that of the tightened run. Each run gets a new instance, since a graph remembers distances.
void time_tightening(benchmark::State& state, const std::string& algorithm, const std::string& family,
                     const Parameters& parameters) {
  const auto run = [&](const SolveOptions& options) {
    return solve(sized_instance(state, family, parameters), options);
  };
  double published_seconds = 0;
  double tightened_seconds = 0;
  Result tightened;
  while (state.KeepRunning()) {
    published_seconds += run({.algorithm = algorithm}).seconds;
    tightened = run({.algorithm = algorithm, .tighten = true});
    tightened_seconds += tightened.seconds;
    state.SetIterationTime(tightened.seconds);
  }
  state.counters["over_published_time"] = tightened_seconds / published_seconds;
  state.counters["over_greedy_cover"] = tightened.dilation / run({.algorithm = "greedy-cover"}).dilation;
}

void add_tightening(const std::string& algorithm, const Parameters& parameters) {
  for (const char* family : {"uniform", "gaussian", "road", "random-graph"}) {
    benchmark::RegisterBenchmark(fmt::format("tighten/{}/{}", algorithm, family).c_str(), time_tightening,
                                 algorithm, family, parameters)
        ->Arg(1000)
        ->Arg(2000)
        ->Iterations(3)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
}

/// Farthest-first traversal as the textbook has it: k passes over all plane points.
void plain_gonzalez(benchmark::State& state) {
  const Instance instance = sized_instance(state, "uniform", {{"counts", "1000"}});
  const std::span<const double> xy = instance.metric().coordinates();
  while (state.KeepRunning()) {
    std::vector<double> nearest(instance.size(), kInfinity);
    std::size_t farthest = 0;
    for (std::size_t center = 0; center < instance.classes().front().count; ++center) {
      const double x = xy[2 * farthest];
      const double y = xy[2 * farthest + 1];
      double worst = 0;
      for (std::size_t v = 0; v < nearest.size(); ++v) {
        const double dx = xy[2 * v] - x;
        const double dy = xy[2 * v + 1] - y;
        nearest[v] = std::min(nearest[v], dx * dx + dy * dy);
        if (nearest[v] > worst) {
          worst = nearest[v];
          farthest = v;
        }
      }
    }
    benchmark::DoNotOptimize(farthest);
  }
  state.SetComplexityN(state.range(0));
}

/// An exclusive or vectorizes fully, so that only the memory's speed counts.
NUKC_VECTORIZED std::uint64_t fold_bits(std::span<const double> values) {
  std::uint64_t bits = 0;
  for (const double value : values) bits ^= std::bit_cast<std::uint64_t>(value);
  return bits;
}

void stream_d128_100_times(benchmark::State& state) {
  const Instance instance = sized_instance(state, "uniform", {{"d", "128"}});
  while (state.KeepRunning()) {
    for (int pass = 0; pass < 100; ++pass) {
      benchmark::DoNotOptimize(fold_bits(instance.metric().coordinates()));
      benchmark::ClobberMemory();
    }
  }
  state.SetComplexityN(state.range(0));
}

void up_to(benchmark::internal::Benchmark* series, std::int64_t size) {
  series->Arg(size / 10)
      ->Arg(size * 3 / 10)
      ->Arg(size)
      ->Complexity()
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

/// A run that takes its whole time limit has no growth to fit.
void add(const std::string& name, const SolveOptions& options, const std::string& family,
         const Parameters& parameters, std::int64_t size) {
  auto* series = benchmark::RegisterBenchmark(name.c_str(), time_solve, options, family, parameters);
  if (options.time_limit) {
    series->Arg(size / 10)->Arg(size)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
  } else {
    up_to(series, size);
  }
}

bool add_all() {
  constexpr std::int64_t kMillion = 1'000'000;
  const auto uniform = [](const std::string& algorithm, const std::string& label,
                          const Parameters& parameters, std::int64_t size) {
    add(algorithm + label, {.algorithm = algorithm}, "uniform", parameters, size);
  };
  const Parameters three_radii{{"radii", "4,2,1"}, {"counts", "1,3,12"}};
  Parameters three_with_outliers = three_radii;
  three_with_outliers["outliers"] = "1%";

  up_to(benchmark::RegisterBenchmark("plain_gonzalez", plain_gonzalez), kMillion);
  uniform("gonzalez", "/plane", {{"counts", "1000"}}, kMillion);
  up_to(benchmark::RegisterBenchmark("stream_d128_100_times", stream_d128_100_times), 100'000);
  uniform("gonzalez", "/d128", {{"d", "128"}, {"counts", "100"}}, 100'000);
  uniform("compress-greedy", "", {{"radii", "3,1"}, {"counts", "4,20"}}, kMillion);
  uniform("outliers-greedy", "", {{"counts", "20"}, {"outliers", "1%"}}, 100'000);
  for (const char* algorithm : {"compress-bottom-up", "sharp"}) {
    uniform(algorithm, "/three_radii", three_radii, 100'000);
  }
  for (const char* algorithm : {"bottom-up", "top-down", "sharp"}) {
    const Parameters robust{{"radii", "3,1"}, {"counts", "2,10"}, {"outliers", "5%"}};
    for (const std::int64_t size : {1000, 2000}) {
      uniform(algorithm, "/outliers_to_" + std::to_string(size), robust, size);
    }
  }
  add_tightening("bottom-up", {{"radii", "6,1"}, {"counts", "2,6"}, {"outliers", "5%"}});
  add_tightening("compress-bottom-up", {{"radii", "6,3,1"}, {"counts", "1,2,8"}});
  add_tightening("hochbaum-shmoys", {{"counts", "10"}});
  add("auto/plane", {.time_limit = 10, .threads = 2}, "uniform", three_radii, kMillion);
  add("auto/outliers", {.time_limit = 10, .threads = 2}, "uniform", three_with_outliers, kMillion);
  Parameters road{{"radii", "3,1"}, {"counts", "2,10"}};
  add("auto/road", {.time_limit = 60}, "road", road, kMillion);
  road["outliers"] = "1%";
  add("auto/road_outliers", {.time_limit = 60}, "road", road, kMillion);
  return true;
}

[[maybe_unused]] const bool kAlgorithmsAdded = add_all();

}  // namespace
}  // namespace nukc
