#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "frontend/outcomes.hpp"
#include "harness/table/columns.hpp"
#include "options/options.hpp"
#include "util/csv_field.hpp"

namespace nukc::harness {
namespace {

/// Takes a row's fields by name, so that the header cannot drift from the values.
using FieldSink = std::function<void(std::string_view column, std::string_view value)>;

std::string exact_text(std::optional<double> value) { return value ? fmt::format("{}", *value) : ""; }
std::string measured_text(std::optional<double> value) { return value ? fmt::format("{:.6g}", *value) : ""; }
const char* truth_text(bool value) { return value ? "true" : "false"; }

void put_instance(const Row& row, const std::vector<ParameterColumn>& parameters, const FieldSink& put) {
  const Source& source = *row.run->source;
  const TextMap given = all_parameters(source);
  TextMap found;
  if (const Facts* facts = row.facts) {
    const std::string outliers = std::to_string(facts->outliers);
    found = {{"n", std::to_string(facts->points)},
             {"radii", facts->radii},
             {"counts", facts->counts},
             {"outliers", facts->outlier_budget.empty() ? outliers : facts->outlier_budget},
             {"outlier_count", facts->objective == "outliers" ? "" : outliers},
             {"classes", std::to_string(facts->classes)}};
  }
  put("family", source.family);
  put("file", source.file);
  const std::set<std::string> standing{"n", "radii", "counts", "outliers"};
  for (const char* key : {"n", "radii", "counts", "outliers"}) {
    put(key, value_of(source.parameters.contains(key) ? source.parameters : found, key));
  }
  for (const ParameterColumn& parameter : parameters) {
    if (parameter.key == "file" || standing.contains(parameter.key)) continue;
    put(parameter.column, value_of(given, parameter.key));
  }
  put("points", found["n"]);
  put("classes", found["classes"]);
  put("outlier_count", found["outlier_count"]);
}

void put_result(const Row& row, const FieldSink& put) {
  const Record& record = *row.record;
  put("status", name_of(record.outcome));
  put("message", record.message);
  put("cut_short", truth_text(record.cut_short));
  put("dilation", record.has_solution() ? exact_text(record.dilation) : "");
  put("covered", record.has_solution() ? std::to_string(record.covered) : "");
  put("lower_bound", exact_text(record.lower_bound));
  put("guarantee", exact_text(record.guarantee));
  put("factor", exact_text(row.factor));
  put("reference", exact_text(row.reference));
  put("reference_kind", row.is_optimum ? "optimum" : "bound");
  put("ratio", exact_text(row.ratio()));
  put("fault", row.fault);
  put("seconds", measured_text(record.seconds));
  put("cpu_seconds", measured_text(record.cpu_seconds));
  put("load_seconds", measured_text(record.load_seconds));
  put("peak_memory_mb", measured_text(record.peak_memory_mb));
}

void put_model(const Row& row, const FieldSink& put) {
  const Record& record = *row.record;
  const Facts unknown;
  const Facts& facts = row.facts != nullptr ? *row.facts : unknown;
  const auto if_known = [&](const std::string& text) { return row.facts != nullptr ? text : ""; };
  put("site_count", if_known(std::to_string(facts.sites > 0 ? facts.sites : facts.points)));
  put("centers_on", if_known(facts.two_sided ? "costs" : facts.apart ? "sites" : "points"));
  put("fixed_count", if_known(std::to_string(facts.fixed)));
  put("total_weight", exact_text(facts.total_weight));
  put("covered_weight", exact_text(record.covered_weight));
  put("objective", if_known(facts.objective.empty() ? "dilation" : facts.objective));
  put("value", record.has_solution() ? exact_text(record.value()) : "");
  put("value_bound", exact_text(record.bound()));
}

std::string own_counter(const Record& record, const std::string& name) {
  const auto found = record.own_stats.find(name);
  return found == record.own_stats.end() ? "" : exact_text(found->second);
}

std::string built_in_option(const Variant& variant, const std::string& key) {
  static const options::Typed defaults = options::spelled({});
  if (variant.is_external()) return "";
  return value_of(variant.options.contains(key) ? variant.options : defaults, key);
}

/// For OwnColumns::options.
std::vector<std::string> later_options(const Plan& plan) {
  constexpr int kFirstVersionWithoutStandingColumns = 3;
  std::set<std::string> used;
  for (const Block& block : plan.experiment().blocks) {
    for (const Variant& variant : block.variants) {
      if (variant.is_external()) continue;
      for (const auto& [key, value] : variant.options) used.insert(key);
    }
  }
  std::vector<std::string> names;
  for (const options::Option& option : options::for_algorithm()) {
    if (option.folder_version >= kFirstVersionWithoutStandingColumns && used.contains(option.name)) {
      names.push_back(option.name);
    }
  }
  return names;
}

void put_row(const Row& row, Digest instance, const std::vector<ParameterColumn>& parameters,
             const std::vector<std::string>& counters, const OwnColumns& own, const FieldSink& put) {
  const Run& run = *row.run;
  put("run", to_hex(run.key));
  put("instance", instance_name(run));
  put("instance_id", to_hex(instance));
  put_instance(row, parameters, put);
  put("seed", std::to_string(run.seed));
  put("repetition", std::to_string(run.repetition));
  put("algorithm", run.variant->label);
  put("base_algorithm", run.variant->name);
  for (const char* key : {"polish", "master", "iterations", "target", "threads", "time_limit"}) {
    put(key, value_of(run.variant->options, key));
  }
  put_result(row, put);
  const auto& stats = row.record->stats;
  for (const std::string& name : counters) {
    put(name, !stats                  ? own_counter(*row.record, name)
              : stats->contains(name) ? std::to_string(stats->at(name))
                                      : "0");
  }
  put("environment", row.record->environment);
  put("other_build", truth_text(row.other_build));
  put("net", value_of(run.variant->options, "net"));
  put("extra_balls_allowed", value_of(run.variant->options, "extra_balls"));
  put("extra_balls", row.record->has_solution() ? std::to_string(row.record->extra_balls) : "");
  put_model(row, put);
  put("reported_seconds", measured_text(row.record->reported_seconds));
  put("fill", run.variant->is_external() ? "" : truth_text(run.variant->options.contains("fill")));
  const std::optional<std::size_t> balls = row.record->balls_used;
  put("balls_used", balls && row.record->has_solution() ? std::to_string(*balls) : "");
  for (const std::string& key : own.options) put(key, built_in_option(*run.variant, key));
  for (const auto& [key, column] : own.parameters) put(column, value_of(run.variant->parameters, key));
  for (const auto& [name, column] : own.counters) put(column, own_counter(*row.record, name));
}

std::vector<std::string> column_names(const std::vector<ParameterColumn>& parameters,
                                      const std::vector<std::string>& counters, const OwnColumns& own = {}) {
  const Source source;
  const Variant variant;
  const Run run{.source = &source, .variant = &variant};
  const Record record;
  std::vector<std::string> names;
  put_row({&run, &record}, 0, parameters, counters, own,
          [&](std::string_view column, std::string_view) { names.emplace_back(column); });
  return names;
}

}  // namespace

std::vector<ParameterColumn> parameter_columns(const Plan& plan) {
  std::set<std::string> keys;
  std::map<std::string, std::set<std::string>> values;
  for (const Block& block : plan.experiment().blocks) {
    for (const Source& source : block.sources) {
      for (const auto& [key, value] : source.parameters) keys.insert(key);
      for (const auto& [key, value] : all_parameters(source)) values[key].insert(value);
      // An instance has these even where the file leaves them out.
      for (const char* key : {"radii", "counts", "outliers"}) {
        values[key].insert(value_of(source.parameters, key));
      }
      if (!source.file.empty()) values[*keys.insert("file").first].insert(source.file);
    }
  }
  std::vector<ParameterColumn> columns;
  for (const char* key : {"file", "n", "radii", "counts", "outliers"}) {
    if (keys.erase(key) > 0) columns.push_back({key, key, values[key].size() > 1});
  }
  const std::vector<std::string> taken = column_names({}, counter_columns({}), {later_options(plan)});
  for (const std::string& key : keys) {
    columns.push_back(
        {key, std::ranges::count(taken, key) > 0 ? "param_" + key : key, values[key].size() > 1});
  }
  return columns;
}

std::vector<std::string> counter_columns(const std::vector<Row>& rows) {
  std::vector<std::string> names = counter_names();
  for (const Row& row : rows) {
    if (!row.other_build || !row.record->stats) continue;
    for (const auto& [name, count] : *row.record->stats) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return names;
}

OwnColumns own_columns(const Plan& plan, const std::vector<Row>& rows) {
  const std::vector<std::string> shared = counter_columns(rows);
  const std::vector<std::string> standing = column_names(parameter_columns(plan), shared);
  // The report adds these to the table that it reads.
  std::set<std::string> taken{"problem",         "case",          "finished", "against_bound",
                              "has_extra_balls", "claimed_factor"};
  taken.insert(standing.begin(), standing.end());
  const auto add = [&](TextMap& columns, const std::string& name, const char* prefix) {
    if (columns.contains(name)) return;
    std::string column = column_name(name);
    while (!taken.insert(column).second) column.insert(0, prefix);
    columns[name] = column;
  };
  OwnColumns own{later_options(plan)};
  taken.insert(own.options.begin(), own.options.end());
  for (const Block& block : plan.experiment().blocks) {
    for (const Variant& variant : block.variants) {
      for (const auto& [key, value] : variant.parameters) add(own.parameters, key, "param_");
    }
  }
  for (const Row& row : rows) {
    for (const auto& [name, value] : row.record->own_stats) {
      if (std::ranges::count(shared, name) == 0) add(own.counters, name, "stat_");
    }
  }
  return own;
}

std::string runs_csv(const Plan& plan, const std::vector<Row>& rows) {
  const std::vector<ParameterColumn> parameters = parameter_columns(plan);
  const std::vector<std::string> counters = counter_columns(rows);
  const OwnColumns own = own_columns(plan, rows);
  std::string csv;
  const FieldSink put = [&](std::string_view, std::string_view value) {
    (csv += io::csv_field(value)) += ',';
  };
  for (const std::string& name : column_names(parameters, counters, own)) put(name, name);
  csv.back() = '\n';
  for (const Row& row : rows) {
    put_row(row, plan.references()[row.run->instance].key, parameters, counters, own, put);
    csv.back() = '\n';
  }
  return csv;
}

}  // namespace nukc::harness
