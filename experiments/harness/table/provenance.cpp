#include <algorithm>
#include <set>

#include "harness/store/format_version.hpp"
#include "harness/table/columns.hpp"

namespace nukc::harness {
namespace {

std::string environments_json(const Plan& plan, const std::vector<Row>& rows, const Journal& journal) {
  std::set<std::string> used;
  for (const Row& row : rows) used.insert(row.record->environment);
  for (const Run& reference : plan.references()) {
    if (const Record* record = journal.find(reference.key)) used.insert(record->environment);
  }
  std::vector<std::string> described;
  for (const auto& [id, environment] : journal.environments()) {
    if (used.contains(id)) described.push_back(environment.json);
  }
  if (used.empty()) described.push_back(this_environment().json);
  return io::json_array(described, [](const std::string& json) { return json; });
}

}  // namespace

std::string provenance_json(const Plan& plan, const std::vector<Row>& rows, const Journal& journal) {
  const Experiment& experiment = plan.experiment();
  std::vector<std::string> parameters;
  std::vector<std::string> swept;
  for (const ParameterColumn& parameter : parameter_columns(plan)) {
    parameters.push_back(parameter.column);
    if (parameter.is_swept) swept.push_back(parameter.column);
  }
  const OwnColumns own = own_columns(plan, rows);
  std::vector<std::string> own_parameters;
  for (const auto& [key, column] : own.parameters) own_parameters.push_back(column);
  std::vector<std::string> counters = counter_columns(rows);
  for (const auto& [name, column] : own.counters) counters.push_back(column);
  int version = format_version_of(experiment);
  for (const Row& row : rows) version = std::max(version, format_version_of(*row.record));
  return JsonObject(true)
      .number("format_version", version)
      .text("name", experiment.name)
      .number("planned_runs", plan.runs().size())
      .number("finished_runs", rows.size())
      .number("faults", std::ranges::count_if(rows, [](const Row& row) { return !row.fault.empty(); }))
      .texts("parameters", parameters)
      .texts("swept", swept)
      .texts("algorithms", plan.labels())
      .texts("algorithm_options", own.options)
      .texts("algorithm_parameters", own_parameters)
      .texts("counters", counters)
      .number("repetitions", experiment.repetitions)
      .number("time_limit", experiment.limits.seconds)
      .number("memory_limit_mb", experiment.limits.memory_mb)
      .number("reference_time_limit", experiment.limits.reference_seconds)
      .raw("environments", environments_json(plan, rows, journal))
      .str();
}

}  // namespace nukc::harness
