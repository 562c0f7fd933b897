#pragma once

#include "core/probe.hpp"

namespace nukc {

/// The time limit of an algorithm that might otherwise never end.
inline constexpr double kDefaultSeconds = 10;

/// The algorithm `exact`: most effort goes into the proof, and there is no time limit unless one is given.
Answer exact(const Problem& problem, Context& context);

/// The algorithm `auto`: even shares for the search and the bound, and 10 seconds unless another limit is
/// given.
Answer automatic(const Problem& problem, Context& context);

/// The algorithm `local-search`.
Answer local_search(const Problem& problem, Context& context);

/// Spends the balls that `answer` leaves unused, as polishing does first, and moves none.
void fill(const Problem& problem, Answer& answer, const Context& context);

/// Spends the balls that `answer` leaves unused, and improves it by local search. Its bound and factor stay.
void polish(const Problem& problem, Answer& answer, Context& context);

}  // namespace nukc
