#include "frontend/solution_file.hpp"

#include <fmt/ranges.h>

#include <unordered_map>
#include <utility>

#include "frontend/instance_terms.hpp"
#include "io/budget_json.hpp"
#include "io/reading.hpp"
#include "util/decode.hpp"
#include "util/json_document.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

SolutionFile::ListedCenter listed_center(const JsonDocument& json, JsonDocument::Value item) {
  if (json.kind(item) == JsonKind::number) return {.point = json.whole_number(item)};
  if (json.kind(item) == JsonKind::string) return {.label = json.string(item)};
  SolutionFile::ListedCenter center;
  if (const auto point = json.member(item, "point")) center.point = json.whole_number(*point);
  if (const auto label = json.member(item, "label")) center.label = json.name(*label);
  if (const auto ball_class = json.member(item, "class")) center.ball_class = json.whole_number(*ball_class);
  if (!center.point && !center.label) json.fail(item, R"(a center needs a "point" or a "label")");
  return center;
}

std::optional<double> claim(const JsonDocument& json, std::string_view key) {
  const auto value = json.member(JsonDocument::kRoot, key);
  if (!value || json.kind(*value) == JsonKind::null) return std::nullopt;
  return json.number(*value);
}

/// Other programs have an "objective" too, as a name or a number.
std::optional<Objective> claimed_objective(const JsonDocument& json) {
  const auto stated = json.member(JsonDocument::kRoot, "objective");
  if (!stated || json.kind(*stated) != JsonKind::object) return std::nullopt;
  const auto dilation = json.member(*stated, "dilation");
  const auto ball_class = json.member(*stated, "class");
  if (!dilation || !ball_class) return std::nullopt;
  Objective objective{json.number(*dilation)};
  if (json.kind(*ball_class) != JsonKind::null) objective.ball_class = json.whole_number(*ball_class);
  return objective;
}

/// Moves what was found out of the budget, and puts "min" there.
void take_minimum(SolutionFile& solution) {
  const std::optional<std::size_t> ball_class = solution.objective->ball_class;
  solution.budget.dilation = fmt::format("{}", solution.objective->dilation);
  std::string& list = ball_class ? solution.budget.counts : solution.budget.outliers;
  std::vector<std::string_view> items = split_list(list);
  if (ball_class.value_or(0) >= items.size()) return;
  solution.minimum = to_number(std::exchange(items[ball_class.value_or(0)], "min"));
  list = fmt::format("{}", fmt::join(items, ","));
}

void read_claims(const JsonDocument& json, SolutionFile& solution) {
  constexpr JsonDocument::Value kRoot = JsonDocument::kRoot;
  solution.objective = claimed_objective(json);
  solution.dilation = claim(json, "dilation");
  if (solution.objective && !solution.dilation && json.member(kRoot, "dilation")) {
    json.fail(*json.member(kRoot, "dilation"), "it is null, so the run has found no solution to verify");
  }
  solution.budget = budget_in(json);
  if (solution.objective) take_minimum(solution);
  if (const auto metric = json.member(kRoot, "metric")) solution.metric = json.string(*metric);
  solution.lower_bound = claim(json, "lower_bound");
  solution.count_bound = claim(json, "count_bound");
  solution.outlier_bound = claim(json, "outlier_bound");
  // Other programs may mean something else by these keys.
  if (claim(json, "format_version").value_or(1) < 2) return;
  if (const auto sites = json.member(kRoot, "sites")) solution.sites = json.whole_number(*sites);
  solution.has_fixed = json.member(kRoot, "fixed").has_value();
  solution.has_weights = json.member(kRoot, "covered_weight").has_value();
}

}  // namespace

int solution_format_version(const Instance& instance) {
  const Model& model = instance.model();
  const bool is_plain =
      model.sites.empty() && model.fixed.empty() && model.weights.empty() && !model.objective;
  return is_plain ? 1 : kSolutionFormatVersion;
}

SolutionFile parse_solution(const std::string& name, std::string bytes) {
  constexpr JsonDocument::Value kRoot = JsonDocument::kRoot;
  Reading reading{name};
  const JsonDocument json(name, decode_text(name, std::move(bytes), reading.data.warnings));
  SolutionFile solution{name};
  std::optional<JsonDocument::Value> centers = kRoot;
  if (json.kind(kRoot) != JsonKind::array) {
    json.check_version(kSolutionFormatVersion);
    centers = json.member(kRoot, "centers");
    if (!centers) {
      reading.fail(R"(a solution has "centers", as in {{"centers": [{{"point": 17, "class": 0}}]}})");
    }
    read_claims(json, solution);
  }
  for (const auto item : json.items(*centers)) solution.centers.push_back(listed_center(json, item));
  return solution;
}

std::vector<Center> find_centers(const SolutionFile& solution, const Instance& instance) {
  std::unordered_map<std::string, std::vector<Index>> labeled;
  for (const auto& center : solution.centers) {
    if (!center.point) labeled[*center.label];
  }
  for (Index site = 0; !labeled.empty() && site < instance.site_count(); ++site) {
    if (const auto found = labeled.find(instance.site_label(site)); found != labeled.end()) {
      found->second.push_back(site);
    }
  }

  const Reading reading{solution.name};
  const std::size_t classes = instance.classes().size();
  const bool on_points = instance.model().sites.empty();
  const char* const noun = on_points ? "point" : "site";
  std::vector<Center> centers;
  for (const auto& [point, label, ball_class] : solution.centers) {
    const auto require = [&](bool holds, const std::string& cause) {
      if (!holds) reading.fail_at(fmt::format("centers[{}]", centers.size()), cause);
    };
    if (point) {
      require(*point < instance.site_count(),
              fmt::format("{} {} is not from 0 to {}", noun, *point, instance.site_count() - 1));
      if (label && has_site_labels(instance)) {
        require(
            *label == instance.site_label(*point),
            fmt::format("{0} {1} is {2}{3}, not {4}; {0}s count from 0", noun, *point,
                        shown(instance.site_label(*point)), on_points ? " in the input" : "", shown(*label)));
      }
    } else {
      const std::size_t count = labeled[*label].size();
      require(count > 0, fmt::format("no {} has the label {}", noun, shown(*label)));
      require(count == 1,
              fmt::format(R"({} {}s have the label {}; say which by "point")", count, noun, shown(*label)));
    }
    require(ball_class || classes == 1, fmt::format(R"(with {} radii a center needs a "class")", classes));
    require(ball_class.value_or(0) < classes,
            fmt::format("class {} is not from 0 to {}", ball_class.value_or(0), classes - 1));
    centers.push_back({point ? static_cast<Index>(*point) : labeled[*label][0], ball_class.value_or(0)});
  }
  return centers;
}

}  // namespace nukc::io
