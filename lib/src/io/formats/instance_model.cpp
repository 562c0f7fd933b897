// What version 2 of the instance file adds: weights, sites, fixed centers and other objectives.
#include "io/formats/instance_model.hpp"

#include "util/text.hpp"

namespace nukc::io {
namespace {

Index json_place(const JsonDocument& json, JsonDocument::Value value, const Metric& metric) {
  const std::size_t first = metric.points() < metric.size() ? metric.points() : 0;
  const std::uint64_t place = json.whole_number(value);
  if (place < first || place >= metric.size()) {
    json.fail(value, fmt::format("not a place from {} to {}", first, metric.size() - 1));
  }
  return static_cast<Index>(place);
}

std::vector<JsonDocument::Value> listed_items(const JsonDocument& json, std::string_view key) {
  const auto list = json.member(JsonDocument::kRoot, key);
  return list ? json.items(*list) : std::vector<JsonDocument::Value>();
}

/// The items of a list that is absent, or has one for each of the `owners`.
std::vector<JsonDocument::Value> one_for_each(const JsonDocument& json, std::string_view key,
                                              std::string_view noun, std::size_t owners,
                                              std::string_view owner) {
  std::vector<JsonDocument::Value> items = listed_items(json, key);
  if (const auto list = json.member(JsonDocument::kRoot, key); list && items.size() != owners) {
    json.fail(*list, fmt::format("{} for {}", counted(items.size(), noun), counted(owners, owner)));
  }
  return items;
}

std::vector<std::string> json_labels(const JsonDocument& json, std::string_view key, std::size_t owners,
                                     std::string_view owner) {
  std::vector<std::string> labels;
  for (const auto label : one_for_each(json, key, "label", owners, owner)) labels.push_back(json.name(label));
  return labels;
}

}  // namespace

bool is_one_way(const JsonDocument& json) {
  const auto metric = json.member(JsonDocument::kRoot, "metric");
  return metric && json.string(*metric) == "one-way";
}

void read_instance_model(Dataset& data, const JsonDocument& json) {
  const Metric& metric = *data.metric;
  Model& model = data.model;
  if (const auto count = json.member(JsonDocument::kRoot, "point_count")) {
    model.points = json.whole_number(*count);
    if (model.points == 0 || model.points > metric.points()) {
      json.fail(*count, fmt::format("not from 1 to {}", metric.points()));
    }
  }
  data.labels = json_labels(json, "labels", data.points(), "point");
  for (const auto weight : one_for_each(json, "weights", "weight", data.points(), "point")) {
    if (model.weights.emplace_back(json.number(weight)) < 0) json.fail(weight, "the weight is negative");
  }
  // A file with one side names places on it, which --direction has moved to the second.
  const bool moved =
      metric.points() < metric.size() && !json.member(JsonDocument::kRoot, "costs") && !is_one_way(json);
  const auto place = [&](JsonDocument::Value value) -> Index {
    if (!moved) return json_place(json, value, metric);
    if (json.whole_number(value) >= metric.points()) json.fail(value, "there is no such place");
    return metric.points() + json.whole_number(value);
  };
  if (const auto sites = listed_items(json, "sites"); !sites.empty()) {
    model.sites.clear();
    for (const auto site : sites) model.sites.push_back(place(site));
  }
  model.site_labels = json_labels(json, "site_labels", model.sites.size(), "site");
  for (const auto center : listed_items(json, "fixed")) {
    const auto parts = json.items(center);
    if (parts.size() != 2) json.fail(center, "a fixed center is a place and a class");
    model.fixed.push_back({place(parts[0]), json.whole_number(parts[1])});
  }
  model.fixed_labels = json_labels(json, "fixed_labels", model.fixed.size(), "fixed center");
}

}  // namespace nukc::io
