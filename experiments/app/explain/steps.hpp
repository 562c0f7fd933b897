// The steps of a probe, told one after another.
#pragma once

#include "explain/canvas.hpp"
#include "explain/card.hpp"

namespace nukc::explain {

/// A long list of steps loses its middle.
std::vector<Card> tell_steps(const Board& board, const std::vector<Event>& events);

/// `radii` are those of the run, by level.
Card tell_outcome(const Board& board, const Event& end, const std::vector<double>& radii);

/// With the statement that has this key in statements.hpp.
Card card_on(std::string_view key, std::string title, std::string text, std::string picture = {});

}  // namespace nukc::explain
