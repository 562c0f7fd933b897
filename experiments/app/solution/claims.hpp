// What a solution file says of itself, held against what the verifier measures.
#pragma once

#include <optional>
#include <string>

#include "frontend/solution_file.hpp"
#include "nukc/verify.hpp"

namespace nukc::io {

/// The count or the outliers that the instance's objective asks to be least; none without one.
std::optional<double> minimum_of(const Instance& instance, const Verification& found);

/// The solution's bound on what the instance asks to be least; none if it gives none, or one on something
/// else.
std::optional<double> claimed_bound(const SolutionFile& solution, const Instance& instance);

/// What is wrong with the claimed dilation or minimum; empty if nothing is.
std::string wrong_claim(const SolutionFile& solution, const Instance& instance, const Verification& found);

/// The same for a claimed bound that the solution itself refutes.
std::string wrong_bound(const SolutionFile& solution, const Instance& instance, const Verification& found);

}  // namespace nukc::io
