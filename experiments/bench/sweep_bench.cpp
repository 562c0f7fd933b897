// What the harness costs, measured on the built command with runs that themselves take next to nothing.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <malloc.h>
#include <unistd.h>

#include <filesystem>

#include "harness/posix.hpp"
#include "harness/process/isolate.hpp"
#include "util/files.hpp"

namespace nukc::harness {
namespace {

/// The time is that of resuming the finished sweep. `ms_per_run` is all of the first command's time over its
/// runs, with their solving and their references, and so an upper limit on the overhead.
void SweepAndResume(benchmark::State& state) {
  constexpr int kRepetitions = 10;
  const auto runs = state.range(0);
  const auto folder = std::filesystem::temp_directory_path() / fmt::format("nukc-bench-{}", ::getpid());
  std::filesystem::create_directory(folder);
  io::write_file(folder / "sweep.toml",
                 fmt::format("seeds = {}\nrepetitions = {}\nalgorithms = ['gonzalez']\n"
                             "[[instances]]\nfamily = 'uniform'\nn = 20\ncounts = 12\n",
                             runs / kRepetitions, kRepetitions));
  malloc_trim(0);  // the command starts as a fork, whose peak memory includes ours
  const auto run_sweep = [&] {
    const Ending ending = isolate(
        [&]() -> int {
          become_program({NUKC_PROGRAM, "run", folder / "sweep.toml", "--out", folder / "out"});
        },
        {});
    if (!ending.succeeded()) state.SkipWithError(ending.errors.c_str());
    return ending;
  };
  state.counters["ms_per_run"] = run_sweep().seconds * 1e3 / static_cast<double>(runs);
  while (state.KeepRunning()) {
    const Ending ending = run_sweep();
    state.counters["resume_mb"] = ending.peak_memory_mb;
    if (ending.errors.find(" 0 to do\n") == std::string::npos) state.SkipWithError("resuming repeated runs");
  }
  std::filesystem::remove_all(folder);
}

BENCHMARK(SweepAndResume)->Arg(1000)->Arg(100'000)->Iterations(3)->UseRealTime()->Unit(benchmark::kSecond);

}  // namespace
}  // namespace nukc::harness
