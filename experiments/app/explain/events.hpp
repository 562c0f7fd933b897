// The lines of a trace, read back. docs/trace.md has their format.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc::explain {

/// A center, an opening or a term of a cut.
struct Mark {
  Index point = 0;

  /// From 0, where the trace counts from 1.
  std::size_t level = 0;
  double value = 1;
};

/// What a kind of event does not have is empty.
struct Event {
  std::string event;

  /// Its name, kind or outcome, whichever it has.
  std::string name;
  std::string instance;
  std::string reason;

  /// Those of its members that are a number or a truth value.
  std::map<std::string, double, std::less<>> numbers;

  std::vector<double> radii;
  std::vector<double> counts;

  /// Of the run: for each level, its position among the radii as typed.
  std::vector<std::size_t> classes;

  /// The points of an LP, or the representatives of a partition.
  std::vector<Index> points;
  std::vector<double> weights;
  std::vector<std::vector<double>> coverage;
  std::vector<std::vector<Index>> children;
  std::vector<Mark> marks;

  /// Infinite if it has no such number.
  [[nodiscard]] double operator[](std::string_view key) const;

  /// A whole one, or 0.
  [[nodiscard]] std::size_t count(std::string_view key) const;
};

struct Probe {
  std::vector<Event> steps;
  Event end;

  [[nodiscard]] std::size_t count(std::string_view event) const;
};

struct Story {
  Event run;
  std::vector<Probe> probes;

  /// The roundings that `--tighten` has tried, and the steps of the best.
  std::vector<Event> trials;
  std::vector<Event> tightened;
};

Story parse_trace(const std::vector<std::string>& lines);

}  // namespace nukc::explain
