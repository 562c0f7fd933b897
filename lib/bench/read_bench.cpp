// Reading a CSV of plane points with all 17 digits, from the file cache to an Instance.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <unistd.h>

#include "nukc/io.hpp"
#include "util/files.hpp"
#include "util/random.hpp"

namespace nukc {
namespace {

void read_csv(benchmark::State& state, bool labeled) {
  const auto path = std::filesystem::temp_directory_path() / fmt::format("nukc-read-bench-{}.csv", getpid());
  Random random(1);
  std::string csv = labeled ? "name,x,y\n" : "x,y\n";
  for (std::int64_t point = 0; point < state.range(0); ++point) {
    const double x = random.uniform();
    if (labeled) csv += fmt::format("site {},", point);
    csv += fmt::format("{},{}\n", x, random.uniform());
  }
  io::write_file(path, csv);
  for ([[maybe_unused]] auto step : state) {
    benchmark::DoNotOptimize(read_instance(path, {.counts = "1"}).instance.size());
  }
  std::filesystem::remove(path);
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(csv.size()));
  state.SetComplexityN(state.range(0));
}

void read_csv_sizes(benchmark::internal::Benchmark* sizes) {
  sizes->RangeMultiplier(10)->Range(10'000, 1'000'000)->Complexity()->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(read_csv, plane, false)->Apply(read_csv_sizes);
BENCHMARK_CAPTURE(read_csv, labeled, true)->Apply(read_csv_sizes);

}  // namespace
}  // namespace nukc
