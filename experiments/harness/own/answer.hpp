// What a function or a command has answered, as a record. Nothing in it is taken on trust.
#pragma once

#include <string>

#include "harness/plan/experiment.hpp"
#include "harness/process/isolate.hpp"
#include "harness/store/record.hpp"

namespace nukc::harness {

/// Takes the first line of a function's process from its output. False if the function could not be loaded,
/// and then the record says why.
bool take_readiness(Ending& ending, const Confinement& confinement, Record& record);

/// Fills in the times. False if the output is no answer, and then the record says why.
bool take_ending(const Variant& variant, const Ending& ending, const Confinement& confinement,
                 Record& record);

/// Verifies the answer, and fills in the outcome and the figures.
void take_answer(const Variant& variant, const Instance& instance, const std::string& output, Record& record);

}  // namespace nukc::harness
