// The steps that built-in algorithms and external programs share: load an instance in a new process, do
// something with it there, and say what became of that process.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "harness/process/job.hpp"
#include "nukc/solve.hpp"

namespace nukc::harness {

Outcome outcome_of(const Result& result);

/// When a run is killed: a little after its time limit, so that it can hand in what it has.
double hard_time_limit(const Variant& variant);

/// Loads the job's instance in a new process, where `step` then has `seconds` to fill in the record.
Record with_instance(const Job& job, double seconds, const Oversight& oversight,
                     const std::function<void(const Loaded&, Record&)>& step);

/// Sets the outcome and the message for a process that did not succeed.
void explain_failure(const Ending& ending, const Confinement& confinement, Record& record);

std::string centers_json(const std::vector<Center>& centers);

Record perform_external(const Job& job, const Oversight& oversight);

}  // namespace nukc::harness
