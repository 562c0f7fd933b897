#include "io/solution_file.hpp"

#include <unordered_map>

#include "io/decode.hpp"
#include "io/json_document.hpp"
#include "io/text.hpp"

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

}  // namespace

SolutionFile parse_solution(const std::string& name, std::string bytes) {
  constexpr JsonDocument::Value kRoot = JsonDocument::kRoot;
  Reading reading{name};
  const JsonDocument json(reading, decode_text(reading, std::move(bytes)));
  SolutionFile solution{name};
  std::optional<JsonDocument::Value> centers = kRoot;
  if (json.kind(kRoot) != JsonKind::array) {
    json.check_version(kSolutionFormatVersion);
    centers = json.member(kRoot, "centers");
    if (!centers) {
      reading.fail(R"(a solution has "centers", as in {{"centers": [{{"point": 17, "class": 0}}]}})");
    }
    solution.budget = json.budget();
    if (const auto metric = json.member(kRoot, "metric")) solution.metric = json.string(*metric);
    const auto claim = [&](std::string_view key) -> std::optional<double> {
      const auto value = json.member(kRoot, key);
      if (!value || json.kind(*value) == JsonKind::null) return std::nullopt;
      return json.number(*value);
    };
    solution.dilation = claim("dilation");
    solution.lower_bound = claim("lower_bound");
  }
  for (const auto item : json.items(*centers)) solution.centers.push_back(listed_center(json, item));
  return solution;
}

std::vector<Center> find_centers(const SolutionFile& solution, const Instance& instance) {
  std::unordered_map<std::string, std::vector<Index>> labeled;
  for (const auto& center : solution.centers) {
    if (!center.point) labeled[*center.label];
  }
  for (Index point = 0; !labeled.empty() && point < instance.size(); ++point) {
    if (const auto found = labeled.find(instance.label(point)); found != labeled.end()) {
      found->second.push_back(point);
    }
  }

  const Reading reading{solution.name};
  const std::size_t classes = instance.classes().size();
  std::vector<Center> centers;
  for (const auto& [point, label, ball_class] : solution.centers) {
    const auto require = [&](bool holds, const std::string& cause) {
      if (!holds) reading.fail_at(fmt::format("centers[{}]", centers.size()), cause);
    };
    if (point) {
      require(*point < instance.size(),
              fmt::format("point {} is not from 0 to {}", *point, instance.size() - 1));
      if (label && instance.has_labels()) {
        require(*label == instance.label(*point),
                fmt::format("point {} is {} in the input, not {}; points count from 0", *point,
                            shown(instance.label(*point)), shown(*label)));
      }
    } else {
      const std::size_t count = labeled[*label].size();
      require(count > 0, fmt::format("no point has the label {}", shown(*label)));
      require(count == 1,
              fmt::format(R"({} points have the label {}; say which by "point")", count, shown(*label)));
    }
    require(ball_class || classes == 1, fmt::format(R"(with {} radii a center needs a "class")", classes));
    require(ball_class.value_or(0) < classes,
            fmt::format("class {} is not from 0 to {}", ball_class.value_or(0), classes - 1));
    centers.push_back({point ? static_cast<Index>(*point) : labeled[*label][0], ball_class.value_or(0)});
  }
  return centers;
}

}  // namespace nukc::io
