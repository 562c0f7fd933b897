#include "harness/table/rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/factors.hpp"

namespace nukc::harness {
namespace {

/// What all records together say of one instance.
struct Knowledge {
  const Facts* facts = nullptr;
  const Record* search = nullptr;
  double best = kInfinity;  ///< the least value of a known solution
  double bound = 0;         ///< the greatest certified bound that no solution refutes
  std::optional<double> optimum;

  void add_solution(const Record& record) {
    if (record.facts) facts = &*record.facts;
    if (facts != nullptr) best = std::min(best, facts->optimum.value_or(kInfinity));
    if (record.extra_balls == 0) best = std::min(best, record.value());
  }

  /// After all solutions. The first proof counts, so that the last digit does not depend on later ones.
  void add_bound(double value, bool is_proof) {
    if (exceeds(value, best)) return;
    bound = std::max(bound, value);
    if (is_proof && !optimum) optimum = value;
  }

  void add_bound(const Record& record) { add_bound(record.bound().value_or(0), record.is_proof()); }
};

std::string fault_of(const Run& run, const Record& record, const Knowledge& known) {
  if (!record.fault.empty()) return record.fault;
  if (record.outcome == Outcome::invalid && !run.variant->is_external()) return record.message;
  if (known.search != nullptr && known.search->outcome == Outcome::invalid) {
    return "in the search for the reference: " + known.search->message;
  }
  const bool has_objective = known.facts != nullptr && !known.facts->objective.empty();
  const std::string measure = has_objective ? "value" : "dilation";
  const double bound = record.bound().value_or(0);
  if (exceeds(bound, known.best)) {
    return fmt::format("the lower bound {} is above a known solution of {} {}", bound, measure, known.best);
  }
  if (!record.has_solution()) return "";
  if (record.guarantee && exceeds(record.value(), *record.guarantee * bound)) {
    return fmt::format("the {} {} breaks the guarantee of {} times the lower bound {}", measure,
                       record.value(), *record.guarantee, bound);
  }
  const auto factor = run.variant->is_external() ? run.variant->factor : std::nullopt;
  if (factor && !record.cut_short && exceeds(record.value(), *factor * known.best)) {
    return fmt::format("the {} {} breaks the guarantee of {} times a known solution's {}", measure,
                       record.value(), *factor, known.best);
  }
  const double searched = known.search != nullptr ? known.search->bound().value_or(0) : 0;
  const double promised = std::max(searched, known.facts != nullptr ? known.facts->optimum.value_or(0) : 0);
  if (record.extra_balls == 0 && exceeds(promised, record.value())) {
    return fmt::format("the reference's lower bound {} is above this solution's {} {}", promised, measure,
                       record.value());
  }
  return "";
}

std::optional<double> factor_of(const Variant& variant, const Facts* facts) {
  const auto algorithm = std::ranges::find(algorithms(), variant.name, &AlgorithmInfo::name);
  // The plan may be from a build with other algorithms.
  if (facts == nullptr || algorithm == algorithms().end()) return variant.factor;
  // Only an exact algorithm's factor needs no metric, and holds for whatever is to be least.
  if (variant.factor != 1 && (facts->two_sided || !facts->objective.empty())) return std::nullopt;
  return worst_factor(solve_options(variant, 0), {facts->classes, facts->outliers > 0, facts->apart});
}

}  // namespace

std::vector<Row> rows_of(const Plan& plan, const Journal& journal) {
  std::vector<Knowledge> instances(plan.references().size());
  std::vector<Row> rows;
  for (const Run& run : plan.runs()) {
    const Record* record = journal.find(run.key);
    if (record == nullptr) continue;
    rows.push_back({.run = &run, .record = record, .other_build = journal.is_from_other_build(*record)});
    instances[run.instance].add_solution(*record);
  }
  for (const Run& reference : plan.references()) {
    Knowledge& known = instances[reference.instance];
    known.search = journal.find(reference.key);
    if (known.search != nullptr) known.add_solution(*known.search);
    if (known.facts != nullptr && known.facts->optimum) known.add_bound(*known.facts->optimum, true);
    if (known.search != nullptr) known.add_bound(*known.search);
  }
  for (const Row& row : rows) {
    if (row.run->variant->is_external() || !row.record->fault.empty()) continue;
    instances[row.run->instance].add_bound(*row.record);
  }
  for (Row& row : rows) {
    const Knowledge& known = instances[row.run->instance];
    row.facts = known.facts;
    row.factor = factor_of(*row.run->variant, known.facts);
    row.reference = known.optimum.value_or(known.bound);
    row.is_optimum =
        known.optimum || known.bound >= known.best;  // one run's solution may meet another's bound
    row.fault = fault_of(*row.run, *row.record, known);
  }
  return rows;
}

}  // namespace nukc::harness
