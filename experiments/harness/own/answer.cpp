#include "harness/own/answer.hpp"

#include <fmt/format.h>

#include "harness/posix.hpp"
#include "harness/process/stage.hpp"
#include "nukc/error.hpp"
#include "nukc/verify.hpp"
#include "solution/claims.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// Each is a column of every row, so a counter for each point would make the table unusable.
constexpr std::size_t kMostOwnCounters = 100;

void explain_exit(const Ending& ending, const Confinement& confinement, Record& record) {
  constexpr int kDoesNotApply = 4;
  constexpr int kGaveUp = 5;
  explain_failure(ending, confinement, record);
  if (ending.cause != Ending::Cause::exited) return;
  if (ending.code == kDoesNotApply) record.outcome = Outcome::unsupported;
  if (ending.code == kGaveUp) record.outcome = Outcome::timeout;
  record.cut_short = ending.code == kGaveUp;
}

/// Reads a line of nukc/_runner.py. A whole line counts even if the process hung or died after it.
bool take_reply(const Ending& ending, const Confinement& confinement, Record& record) {
  const std::size_t end = ending.output.find('\n');
  const bool kept_limits = ending.peak_memory_mb <= confinement.memory_mb;
  if (end == std::string::npos || !kept_limits) {
    explain_failure(ending, confinement, record);
    return false;
  }
  try {
    const JsonFile reply("Python's reply", std::string_view(ending.output).substr(0, end));
    const JsonView json = reply.root();
    if (json.number("seconds")) {
      record.seconds = json.number("seconds");
      record.cpu_seconds = json.number("cpu_seconds");
    }
    if (json.text("status").empty()) return true;
    record.outcome = outcome_named(json.text("status"));
    record.message = io::printable(json.text("message"));
    record.cut_short = record.outcome == Outcome::timeout;
  } catch (const InputError& error) {  // as when Python prints while it starts
    record.outcome = Outcome::crashed;
    record.message = error.what();
  }
  return false;
}

/// Throws InputError if it is no solution.
void verify_solution(const Instance& instance, const io::SolutionFile& solution, Record& record) {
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

void take_counters(const JsonView& stats, Record& record) {
  std::vector<std::string> left_out;
  for (const std::string& name : stats.keys()) {
    const std::optional<JsonView> value = stats.object(name);
    if (value->is_number() && record.own_stats.size() < kMostOwnCounters &&
        record.own_stats.emplace(column_name(name), *stats.number(name)).second) {
      continue;
    }
    left_out.push_back(io::shown(name));
  }
  if (left_out.empty()) return;
  record.message = fmt::format("stats holds up to {} finite numbers of different names; left out: {}",
                               kMostOwnCounters, io::listed(left_out));
}

/// A command may mean something else by these keys, so they never make its solution invalid.
void take_reports(const Variant& variant, const std::string& output, Record& record) {
  try {
    const JsonFile file("the output", output);
    const JsonView json = file.root();
    if (!json.is_object()) return;
    if (const auto seconds = json.object("seconds");
        !variant.is_function() && seconds && seconds->is_number()) {
      if (*json.number("seconds") >= 0) record.reported_seconds = json.number("seconds");
    }
    if (const auto stats = json.object("stats"); stats && stats->is_object()) take_counters(*stats, record);
  } catch (const InputError& error) {
    record.message = error.what();
  }
}

}  // namespace

bool take_readiness(Ending& ending, const Confinement& confinement, Record& record) {
  if (take_reply(ending, confinement, record)) {
    take_line(ending.output);
    return true;
  }
  // The function has not been called, so it has neither declined nor answered.
  if (record.outcome == Outcome::invalid || record.outcome == Outcome::unsupported) {
    record.outcome = Outcome::crashed;
  }
  return false;
}

bool take_ending(const Variant& variant, const Ending& ending, const Confinement& confinement,
                 Record& record) {
  record.seconds = ending.seconds;
  if (variant.is_function()) {
    record.cpu_seconds.reset();  // that of the process would include Python's start
    return take_reply(ending, confinement, record);
  }
  record.cpu_seconds = ending.cpu_seconds;
  if (!ending.succeeded()) explain_exit(ending, confinement, record);
  return ending.succeeded();
}

void take_answer(const Variant& variant, const Instance& instance, const std::string& output,
                 Record& record) {
  try {
    verify_solution(instance, io::parse_solution(variant.is_function() ? "the answer" : "the output", output),
                    record);
  } catch (const InputError& error) {
    record.outcome = Outcome::invalid;
    record.message = error.what();
    return;
  }
  take_reports(variant, output, record);
}

}  // namespace nukc::harness
