#pragma once

#include "core/probe.hpp"
#include "core/task.hpp"
#include "nukc/solve.hpp"

namespace nukc {

/// Has the answer's centers verified, and holds its claims against the verdict. A false one is a logic_error.
Result conclude(const Task& task, const Answer& answer, const Context& context);

/// Adds a fact to a result's message, unless it is there.
void mention(std::string_view fact, std::string& message);

}  // namespace nukc
