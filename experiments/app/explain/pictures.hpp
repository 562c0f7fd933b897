// A picture for each kind of step, as SVG.
#pragma once

#include "explain/canvas.hpp"
#include "explain/events.hpp"

namespace nukc::explain {

/// The open balls, and each point's coverage.
std::string draw_proposal(const Board& board, const Event& instance, const Event& lp);

std::string draw_partition(const Board& board, const Event& partition);

/// The terms of a sum, each with its coverage in the proposal.
std::string draw_terms(const Board& board, const std::vector<Mark>& terms, const Event& lp,
                       const char* color);

/// A ball that the step in the picture has not chosen: a fixed one, or a guess.
struct GivenBall {
  Index center;
  double radius;
};

/// Balls of the radii, by level, with what they hold of `points`. The rest of those is crossed out.
std::string draw_balls(const Board& board, const std::vector<Mark>& centers, const std::vector<double>& radii,
                       std::vector<Index> points, const std::vector<GivenBall>& given);

/// The same on all of the input, with the radii and the fixed balls at a dilation.
std::string draw_solution(const Board& board, const std::vector<Mark>& centers, std::vector<double> radii,
                          double dilation);

/// A value as a bar, against a limit.
std::string draw_gauge(std::string_view name, double value, std::string_view limit_name, double limit,
                       const char* color);

/// The probes from top to bottom, each at its dilation, and the range that is left after it.
std::string draw_bisection(const std::vector<Probe>& probes);

/// The radii that tightening has tried, as multiples of `radii`, and the way to the best.
std::string draw_trials(const std::vector<Event>& trials, const std::vector<double>& radii);

const char* outcome_color(std::string_view outcome);

}  // namespace nukc::explain
