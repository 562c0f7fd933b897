// An external program takes three processes: one writes the instance, one is the program, and one verifies.
// So its time and memory are its own, and the worker never holds an instance.
#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "harness/plan/placeholders.hpp"
#include "harness/posix.hpp"
#include "harness/process/stage.hpp"
#include "io/solution_claims.hpp"
#include "nukc/error.hpp"
#include "nukc/verify.hpp"

namespace nukc::harness {
namespace {

class ScratchFolder {
 public:
  ScratchFolder() {
    const char* const base = std::getenv("TMPDIR");
    const std::filesystem::path parent =
        std::filesystem::absolute(base != nullptr && *base != 0 ? base : "/tmp");
    path_ = (parent / "nukc-XXXXXX").string();
    if (::mkdtemp(path_.data()) == nullptr) fail_to("make a folder in " + parent.string());
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code error;
    std::filesystem::remove_all(path_, error);
  }

  [[nodiscard]] std::string instance_file() const { return path_ + "/instance.json"; }

 private:
  std::string path_;
};

int start_external(const Job& job, const std::string& instance_file) {
  TextMap values = job.variant.options;
  values["instance"] = instance_file;
  values["seed"] = std::to_string(job.seed);
  std::vector<std::string> arguments = job.variant.command;
  for (std::string& argument : arguments) argument = fill_placeholders(argument, values);
  for (const char* name : {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"}) {
    ::setenv(name, values["threads"].c_str(), 1);
  }
  if (::chdir(job.folder.c_str()) == 0) become_program(std::move(arguments));
  fmt::print(stderr, "cannot enter {}\n", job.folder);
  return 1;
}

/// Throws InputError if `output` is no solution.
void verify_output(const Instance& instance, const std::string& output, Record& record) {
  const io::SolutionFile solution = io::parse_solution("the output", output);
  const std::vector<Center> centers = io::find_centers(solution, instance);
  record.centers = centers_json(centers);
  const Verification found = verify(instance, centers);
  if (!found.fault.empty()) throw InputError(found.fault);
  if (found.dilation == kInfinity) throw InputError("the centers cover too few points at any dilation");
  if (const std::string claim = io::wrong_claim(solution, instance, found); !claim.empty()) {
    throw InputError(claim);
  }
  record.outcome = Outcome::feasible;
  record.dilation = found.dilation;
  record.covered = found.covered;
  if (!instance.model().weights.empty()) record.covered_weight = found.covered_weight;
  record.minimum = io::minimum_of(instance, found);
  (record.minimum ? record.minimum_bound : record.lower_bound) = io::claimed_bound(solution, instance);
}

void explain_exit(const Ending& ending, const Confinement& confinement, Record& record) {
  constexpr int kDoesNotApply = 4;
  constexpr int kGaveUp = 5;
  explain_failure(ending, confinement, record);
  if (ending.cause != Ending::Cause::exited) return;
  if (ending.code == kDoesNotApply) record.outcome = Outcome::unsupported;
  if (ending.code == kGaveUp) record.outcome = Outcome::timeout;
  record.cut_short = ending.code == kGaveUp;
}

}  // namespace

Record perform_external(const Job& job, const Oversight& oversight) {
  const ScratchFolder scratch;
  Record record = with_instance(job, job.limits.load_seconds, oversight, [&](const Loaded& loaded, Record&) {
    write_instance(scratch.instance_file(), loaded.instance);
  });
  // Loaded but not written: a full disk must stop the sweep, and not become a row.
  if (record.outcome == Outcome::bad_input && record.facts) throw InputError(record.message);
  if (record.outcome != Outcome::pending) return record;

  const Confinement confinement{hard_time_limit(job.variant), {}, job.limits.memory_mb, oversight};
  const Ending ending = isolate([&] { return start_external(job, scratch.instance_file()); }, confinement);
  if (ending.succeeded()) {
    record = with_instance(job, job.limits.load_seconds, oversight, [&](const Loaded& loaded, Record& own) {
      try {
        verify_output(loaded.instance, ending.output, own);
      } catch (const InputError& error) {
        own.outcome = Outcome::invalid;
        own.message = error.what();
      }
    });
    record.cut_short = record.cut_short || ending.seconds >= *solve_options(job.variant, job.seed).time_limit;
  } else {
    explain_exit(ending, confinement, record);
  }
  record.seconds = ending.seconds;
  record.cpu_seconds = ending.cpu_seconds;
  record.peak_memory_mb = ending.peak_memory_mb;
  return record;
}

}  // namespace nukc::harness
