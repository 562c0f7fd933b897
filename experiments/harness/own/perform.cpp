// A run of a function or a command takes three processes: one writes the instance, one is the algorithm, and
// one verifies. So its time and memory are its own, and the worker never holds an instance.
#include "harness/own/answer.hpp"
#include "harness/own/workspace.hpp"
#include "harness/process/stage.hpp"
#include "nukc/error.hpp"

namespace nukc::harness {
namespace {

/// A function's clock starts when Python has imported it and read the instance.
Confinement confinement_of(const Job& job, const Oversight& oversight) {
  const double limit = hard_time_limit(job.variant);
  if (!job.variant.is_function()) return {limit, {}, job.limits.memory_mb, oversight};
  return {job.limits.load_seconds, limit, job.limits.memory_mb, oversight};
}

/// `timed` has the times of the answer.
Record verified(const Job& job, const Oversight& oversight, const std::string& output, const Record& timed) {
  Record record = with_instance(
      job, job.limits.load_seconds, oversight,
      [&](const Loaded& loaded, Record& own) { take_answer(job.variant, loaded.instance, output, own); });
  record.seconds = timed.seconds;
  record.cpu_seconds = timed.cpu_seconds;
  record.cut_short = record.cut_short || timed.seconds >= solve_options(job.variant, job.seed).time_limit;
  return record;
}

}  // namespace

Record perform_external(const Job& job, const Oversight& oversight) {
  const Workspace workspace(job.variant, job.seed, job.folder, temporary_folder());
  Record record = with_instance(job, job.limits.load_seconds, oversight, [&](const Loaded& loaded, Record&) {
    write_instance(workspace.instance_file(), loaded.instance);
  });
  // Loaded but not written: a full disk must stop the sweep, and not become a row.
  if (record.outcome == Outcome::bad_input && record.facts) throw InputError(record.message);
  if (record.outcome != Outcome::pending) return record;

  const Confinement confinement = confinement_of(job, oversight);
  Ending ending = isolate([&] { return workspace.start(); }, confinement);
  if (job.variant.is_function() && !take_readiness(ending, confinement, record)) {
    record.message.insert(0, "while loading: ");
  } else if (take_ending(job.variant, ending, confinement, record)) {
    record = verified(job, oversight, ending.output, record);
  }
  record.peak_memory_mb = ending.peak_memory_mb;
  record.imports = workspace.imports();
  return record;
}

}  // namespace nukc::harness
