// The inverse of table/runs_csv.cpp.
#include "harness/recovery/table_records.hpp"

#include <algorithm>
#include <unordered_set>

#include "harness/shared_paths.hpp"
#include "harness/store/format_version.hpp"
#include "harness/table/stored_table.hpp"
#include "nukc/error.hpp"
#include "util/files.hpp"

namespace nukc::harness {
namespace {

std::optional<Facts> facts_in(const StoredTable::Line& line) {
  if (line.text("points").empty()) return std::nullopt;
  Facts facts{.points = line.count("points"),
              .classes = line.count("classes"),
              .outliers = line.count("outlier_count"),
              .radii = std::string(line.text("radii")),
              .counts = std::string(line.text("counts")),
              .fixed = line.count("fixed_count"),
              .total_weight = line.number("total_weight"),
              .apart = line.text("centers_on") == "sites" || line.text("centers_on") == "costs",
              .two_sided = line.text("centers_on") == "costs"};
  if (facts.apart || line.count("site_count") != facts.points) facts.sites = line.count("site_count");
  if (line.text("outliers") != line.text("outlier_count")) facts.outlier_budget = line.text("outliers");
  if (line.text("objective") != "dilation") facts.objective = line.text("objective");
  return facts;
}

void take_counters_in(const StoredTable::Line& line, const std::vector<std::string>& counters,
                      Record& record) {
  constexpr std::string_view kPrefix = "stat_";  // before a user's name that a standing column has too
  for (const std::string& column : counters) {
    if (line.text(column).empty()) continue;
    if (line.text("base_algorithm") == Variant::kExternal) {
      const bool is_renamed = column.starts_with(kPrefix) && line.has(column.substr(kPrefix.size()));
      record.own_stats[column.substr(is_renamed ? kPrefix.size() : 0)] = line.number(column).value_or(0);
      continue;
    }
    if (!record.stats) record.stats.emplace();
    if (line.count(column) > 0) (*record.stats)[column] = line.count(column);
  }
}

Outcome outcome_in(const StoredTable::Line& line) {
  try {
    return outcome_named(line.text("status"));
  } catch (const InputError& error) {
    line.fail(error.what());
  }
}

Record record_in(const StoredTable::Line& line, const std::vector<std::string>& counters) {
  Record record{.key = line.id("run"),
                .attempt = 1,
                .environment = std::string(line.text("environment")),
                .outcome = outcome_in(line),
                .message = std::string(line.text("message")),
                .cut_short = line.flag("cut_short"),
                .facts = facts_in(line)};
  record.dilation = line.number("dilation").value_or(kInfinity);
  if ((record.outcome == Outcome::optimal || record.outcome == Outcome::feasible) != record.has_solution()) {
    line.fail("a row has a dilation exactly if its status is optimal or feasible");
  }
  record.covered = line.count("covered");
  record.lower_bound = line.number("lower_bound");
  record.guarantee = line.number("guarantee");
  record.covered_weight = line.number("covered_weight");
  if (record.facts && !record.facts->objective.empty()) {
    record.minimum = line.number("value");
    record.minimum_bound = line.number("value_bound");
  }
  record.seconds = line.number("seconds");
  record.cpu_seconds = line.number("cpu_seconds");
  record.load_seconds = line.number("load_seconds");
  record.peak_memory_mb = line.number("peak_memory_mb");
  record.reported_seconds = line.number("reported_seconds");
  record.extra_balls = line.count("extra_balls");
  if (!line.text("balls_used").empty()) record.balls_used = line.count("balls_used");
  record.fault = line.text("fault");
  take_counters_in(line, counters, record);
  return record;
}

/// A search that would have given the row's reference.
Record reference_in(const StoredTable::Line& line, const JsonView& provenance) {
  Record record{.key = line.id("instance_id"),
                .attempt = 1,
                .environment = std::string(line.text("environment")),
                .outcome = Outcome::feasible};
  const std::optional<double> reference = line.number("reference");
  if (!reference) line.fail("the reference is missing");
  record.lower_bound = reference;
  if (line.text("reference_kind") == "optimum") {
    record.dilation = *reference;
    record.outcome = record.has_solution() ? Outcome::optimal : Outcome::infeasible;
  }
  record.time_limit = provenance.number("reference_time_limit").value_or(0);
  record.memory_limit_mb = provenance.number("memory_limit_mb");
  return record;
}

std::string environment_json(const JsonView& environment) {
  JsonObject json;
  for (const std::string& key : environment.keys()) {
    const JsonView value = environment.object(key).value();
    if (value.is_object()) {
      json.text_map(key, environment.text_map(key));
    } else if (value.is_number()) {
      json.number(key, environment.number(key));
    } else {
      json.text(key, environment.text(key));
    }
  }
  return json.str();
}

std::string journal_text(const StoredTable& table, const JsonView& provenance) {
  const std::vector<std::string> counters = provenance.texts("counters");
  std::unordered_set<Digest> instances;
  std::string records;
  int version = 1;
  for (const StoredTable::Line& line : table.lines()) {
    const Record record = record_in(line, counters);
    version = std::max(version, format_version_of(record));
    records += to_line(record);
    if (record.facts && instances.insert(line.id("instance_id")).second) {
      records += to_line(reference_in(line, provenance));
    }
  }
  std::string headings;
  for (const JsonView& environment : provenance.objects("environments")) {
    headings += journal_heading(version, environment_json(environment));
  }
  return records.empty() ? "" : headings + records;
}

}  // namespace

JsonFile stored_provenance(const ResultFolder& folder) {
  const std::filesystem::path path = folder / "provenance.json";
  return {path.string(), is_there(path) ? io::read_file(path) : "{}"};
}

std::string take_table_rows(const ResultFolder& folder, Journal& journal) {
  if (!is_there(folder / "runs.csv") || (folder.has_plan() && folder.has_journal())) return "";
  const StoredTable table(folder / "runs.csv");
  std::string text = journal_text(table, stored_provenance(folder).root());
  journal.refresh();  // first, so that a record with centers wins a tie
  journal.read_lines(table.name(), text);
  return text;
}

}  // namespace nukc::harness
