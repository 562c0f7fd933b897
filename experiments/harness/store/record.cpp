#include "harness/store/record.hpp"

#include <algorithm>

#include "harness/json.hpp"
#include "nukc/error.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

constexpr std::pair<const char*, std::optional<double> Record::*> kRecordNumbers[] = {
    {"lower_bound", &Record::lower_bound},
    {"guarantee", &Record::guarantee},
    {"seconds", &Record::seconds},
    {"cpu_seconds", &Record::cpu_seconds},
    {"load_seconds", &Record::load_seconds},
    {"peak_memory_mb", &Record::peak_memory_mb},
    {"time_limit", &Record::time_limit},
    {"memory_limit_mb", &Record::memory_limit_mb},
    {"covered_weight", &Record::covered_weight},
    {"reported_seconds", &Record::reported_seconds},
    {"minimum", &Record::minimum},
    {"minimum_bound", &Record::minimum_bound}};

std::string facts_json(const Facts& facts) {
  const auto if_any = [](std::size_t count) { return count > 0 ? std::to_string(count) : ""; };
  return JsonObject()
      .raw("points", std::to_string(facts.points))
      .raw("classes", std::to_string(facts.classes))
      .raw("outliers", std::to_string(facts.outliers))
      .text("radii", facts.radii)
      .text("counts", facts.counts)
      .number("optimum", facts.optimum)
      .text("warning", facts.warning)
      .raw("sites", if_any(facts.sites))
      .raw("fixed", if_any(facts.fixed))
      .number("total_weight", facts.total_weight)
      .text("outlier_budget", facts.outlier_budget)
      .text("objective", facts.objective)
      .flag("apart", facts.apart)
      .flag("two_sided", facts.two_sided)
      .str();
}

Facts facts_from(const JsonView& json) {
  return {json.count("points"),        json.count("classes"),       json.count("outliers"),
          json.text("radii"),          json.text("counts"),         json.number("optimum"),
          json.text("warning"),        json.count("sites"),         json.count("fixed"),
          json.number("total_weight"), json.text("outlier_budget"), json.text("objective"),
          json.flag("apart"),          json.flag("two_sided")};
}

}  // namespace

Outcome outcome_named(std::string_view name) {
  const auto* const found = std::ranges::find(kOutcomeNames, name);
  if (found == kOutcomeNames.end()) {
    throw InputError(
        unknown_name("status", io::printable(name), {kOutcomeNames.begin(), kOutcomeNames.end()}));
  }
  return static_cast<Outcome>(found - kOutcomeNames.begin());
}

std::string column_name(std::string_view name) {
  std::string column(name.empty() ? "_" : name);
  std::ranges::replace_if(column, [](char c) { return !io::is_digit(c) && !io::has_letter({&c, 1}); }, '_');
  return column;
}

std::string to_line(const Record& record) {
  JsonObject json;
  json.text("run", to_hex(record.key))
      .raw("attempt", std::to_string(record.attempt))
      .text("environment", record.environment)
      .text("status", name_of(record.outcome))
      .text("message", record.message)
      .text("fault", record.fault)
      .flag("cut_short", record.cut_short);
  if (record.facts) json.raw("instance", facts_json(*record.facts));
  if (record.has_solution()) {
    json.number("dilation", record.dilation).raw("covered", std::to_string(record.covered));
  }
  if (record.extra_balls > 0) json.raw("extra_balls", std::to_string(record.extra_balls));
  for (const auto& [name, member] : kRecordNumbers) json.number(name, record.*member);
  if (record.stats) {
    JsonObject stats;
    for (const auto& [name, count] : *record.stats) stats.raw(name, std::to_string(count));
    json.raw("stats", stats.str());
  }
  if (!record.own_stats.empty()) {
    JsonObject stats;
    for (const auto& [name, value] : record.own_stats) stats.number(name, value);
    json.raw("own_stats", stats.str());
  }
  if (record.centers.empty() && record.balls_used) json.raw("balls_used", std::to_string(*record.balls_used));
  if (!record.imports.empty()) json.text_map("imports", record.imports);
  return json.raw("centers", record.centers).str() + "\n";
}

Record record_from(std::string_view line) {
  // The centers come last and are most of a line, so they stay text. A string cannot hold the bare quotes,
  // and a user's counter of that name has no bracket.
  constexpr std::string_view kCenters = ", \"centers\": [";
  Record record;
  std::string head(line.substr(0, line.find(kCenters)));
  if (head.size() < line.size()) {
    const std::string_view rest = line.substr(head.size() + kCenters.size() - 1);
    if (!rest.ends_with("]}") || rest.find('\0') != std::string_view::npos) {
      throw InputError("damaged centers");
    }
    record.centers = rest.substr(0, rest.size() - 1);
    record.balls_used = std::ranges::count(record.centers, '{');
    head += '}';
  }
  const JsonFile file("a result", head);
  const JsonView json = file.root();
  record.key = json.digest("run");
  record.attempt = json.count("attempt");
  record.environment = json.text("environment");
  record.outcome = outcome_named(json.text("status"));
  record.message = json.text("message");
  record.fault = json.text("fault");
  record.cut_short = json.flag("cut_short");
  if (const auto facts = json.object("instance")) record.facts = facts_from(*facts);
  record.dilation = json.number("dilation").value_or(kInfinity);
  record.covered = json.count("covered");
  if (json.object("balls_used")) record.balls_used = json.count("balls_used");
  record.extra_balls = json.count("extra_balls");
  for (const auto& [name, member] : kRecordNumbers) record.*member = json.number(name);
  if (record.outcome == Outcome::infeasible) record.lower_bound = kInfinity;
  if (const auto stats = json.object("stats")) {
    record.stats.emplace();
    for (const std::string& name : stats->keys()) (*record.stats)[name] = stats->count(name);
  }
  if (const auto stats = json.object("own_stats")) {
    for (const std::string& name : stats->keys()) record.own_stats[name] = stats->number(name).value_or(0);
  }
  record.imports = json.text_map("imports");
  return record;
}

}  // namespace nukc::harness
