// The records of a plan, each held against everything else that is known of its instance. References and
// ratios are worked out here and never stored, so they do not depend on the order in which runs end.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/plan/plan.hpp"
#include "harness/store/journal.hpp"

namespace nukc::harness {

/// Valid until the journal changes.
struct Row {
  const Run* run = nullptr;
  const Record* record = nullptr;
  const Facts* facts = nullptr;  ///< null if no process could load the instance
  double reference = 0;
  bool is_optimum = false;
  bool other_build = false;
  std::string fault;

  /// The algorithm's proven factor on instances like this one, whatever their radii.
  std::optional<double> factor;

  [[nodiscard]] std::optional<double> ratio() const {
    return record->has_solution() ? std::optional(ratio_of(record->value(), reference)) : std::nullopt;
  }
};

/// One for each run that has ended, in the plan's order.
std::vector<Row> rows_of(const Plan& plan, const Journal& journal);

}  // namespace nukc::harness
