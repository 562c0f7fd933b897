#include "io/budget_json.hpp"

#include <fmt/format.h>

#include "frontend/budget.hpp"
#include "util/json_text.hpp"
#include "util/numbers.hpp"

namespace nukc::io {

Budget budget_in(const JsonDocument& json) {
  Budget budget;
  for (const auto& [key, list] : {std::pair("radii", &budget.radii), std::pair("counts", &budget.counts)}) {
    const auto array = json.member(JsonDocument::kRoot, key);
    if (!array) continue;
    for (const JsonDocument::Value item : json.items(*array)) {
      if (!list->empty()) *list += ',';
      if (list == &budget.counts && json.kind(item) == JsonKind::string && json.string(item) == "min") {
        *list += "min";
        continue;
      }
      if (json.number(item) < 0) json.fail(item, fmt::format("{} is negative", json.number(item)));
      *list += list == &budget.radii ? json.name(item) : std::to_string(json.whole_number(item));
    }
  }
  if (const auto outliers = json.member(JsonDocument::kRoot, "outliers")) {
    const bool whole = json.kind(*outliers) == JsonKind::number && is_whole(json.number(*outliers)) &&
                       json.number(*outliers) < 0x1p64;
    budget.outliers = whole ? std::to_string(json.whole_number(*outliers)) : json.name(*outliers);
  }
  return budget;
}

std::string json_budget(const Instance& instance, const std::optional<Objective>& least) {
  const auto& classes = instance.classes();
  const Model& model = instance.model();
  const std::string outliers =
      model.weights.empty() ? std::to_string(instance.outliers()) : json_number(model.outliers);
  const auto count = [&](const BallClass& c) {
    return least && least->ball_class && &c == &classes[*least->ball_class] ? json_string("min")
                                                                            : std::to_string(c.count);
  };
  return fmt::format(R"("radii": {}, "counts": {}, "outliers": {})",
                     json_array(classes, [](const BallClass& c) { return json_number(c.radius); }),
                     json_array(classes, count), least && !least->ball_class ? json_string("min") : outliers);
}

}  // namespace nukc::io
