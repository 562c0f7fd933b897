// The instance file, as write_instance writes it and docs/input-formats.md describes it.
#include <algorithm>

#include "frontend/budget.hpp"
#include "frontend/instance_json.hpp"
#include "io/budget_json.hpp"
#include "io/formats/arrays.hpp"
#include "io/formats/costs.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "io/formats/instance_model.hpp"
#include "io/formats/matrices.hpp"
#include "nukc/error.hpp"
#include "util/json_document.hpp"
#include "util/limits.hpp"
#include "util/numbers.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

using JsonValue = JsonDocument::Value;
constexpr JsonValue kTop = JsonDocument::kRoot;

void read_json_points(Reading& reading, const JsonDocument& json, JsonValue points) {
  reading.allow_options("an instance file", "--metric");
  Norm norm = Norm::euclidean;
  if (const auto metric = json.member(kTop, "metric")) {
    const std::string& name = json.string(*metric);
    try {
      norm = parse_norm(name);
    } catch (const InputError& error) {
      json.fail(*metric, error.what());
    }
  }
  auto [coordinates, dimension] = json.rows(points, std::nullopt);
  set_point_array(reading, std::move(coordinates), dimension, reading.asked_norm().value_or(norm));
}

void read_json_matrix(Reading& reading, const JsonDocument& json, JsonValue matrix) {
  reading.allow_options("a distance matrix", "");
  auto [entries, points] = json.rows(matrix, kInfinity, json.items(matrix).size());
  check_matrix_size(reading, points);
  if (const auto assume = json.member(kTop, "assume_metric")) {
    reading.options.assume_metric |= json.boolean(*assume);
  }
  set_matrix(reading, std::move(entries), points,
             [](std::size_t row, std::size_t column) { return fmt::format("matrix[{}][{}]", row, column); });
  reading.note("a distance matrix of {}", counted(points, "point"));
}

void read_json_costs(Reading& reading, const JsonDocument& json, JsonValue rows) {
  reading.allow_options("a table of costs", "");
  if (reading.direction()) reading.fail("--direction does not apply to a table of costs");
  auto [costs, sites] = json.rows(rows, kInfinity);
  reading.note("costs for {} and {}", counted(costs.size() / sites, "point"), counted(sites, "site"));
  set_costs(reading, std::move(costs), sites, {});
}

void read_json_graph(Reading& reading, const JsonDocument& json, JsonValue list) {
  reading.allow_options("a graph", "");
  const auto declared = json.member(kTop, "vertices");
  if (!declared) reading.fail("a graph needs \"vertices\", their number");
  const std::vector<JsonValue> items = json.items(list);
  const std::size_t vertices = json.whole_number(*declared);
  const std::size_t most = std::min(kMaxPoints, 2 * items.size() + kMaxUnlistedVertices);
  if (vertices == 0 || vertices > most) {
    json.fail(*declared, fmt::format("{} is not from 1 to {}, the limit for {}", vertices, most,
                                     counted(items.size(), "edge")));
  }
  std::vector<Edge> edges;
  for (const JsonValue item : items) {
    const std::vector<JsonValue> parts = json.items(item);
    if (parts.size() != 2 && parts.size() != 3) {
      json.fail(item, "an edge is two vertices and perhaps a length");
    }
    const auto vertex = [&](JsonValue end) {
      if (json.whole_number(end) >= vertices) {
        json.fail(end, fmt::format("not a vertex from 0 to {}", vertices - 1));
      }
      return static_cast<Index>(json.whole_number(end));
    };
    edges.push_back({vertex(parts[0]), vertex(parts[1]), parts.size() == 3 ? json.number(parts[2]) : 1});
    if (edges.back().length < 0) json.fail(item, "the length is negative");
  }
  reading.note("a graph of {} vertices and {}, shortest-path distance", vertices,
               counted(edges.size(), is_one_way(json) ? "one-way edge" : "edge"));
  if (!is_one_way(json)) return set_graph(reading, vertices, std::move(edges));
  const Direction direction = reading.direction().value_or(Direction::from_center);
  reading.set_metric([&] { return Metric::from_arcs(vertices, std::move(edges), direction); });
}

void check_instance_keys(const Reading& reading, const JsonDocument& json, const std::string& data_key) {
  std::vector<std::string> known = {"format_version", "metric", "radii",   "counts",
                                    "outliers",       "labels", "comment", data_key};
  if (data_key == "matrix") known.emplace_back("assume_metric");
  if (data_key == "edges") known.emplace_back("vertices");
  const bool first_version = json.number(*json.member(kTop, "format_version")) == 1;
  const std::vector<std::string> added = {"costs", "dilation",    "point_count", "weights",
                                          "sites", "site_labels", "fixed",       "fixed_labels"};
  known.insert(known.end(), added.begin(), added.end());
  for (const std::string& key : json.keys(kTop)) {
    if (first_version && std::ranges::count(added, key) > 0) {
      reading.fail(R"("{}" needs "format_version": 2)", key);
    }
    if (std::ranges::count(known, key) == 0) {
      reading.fail("{}", unknown_name("key", printable(key.substr(0, 60)), known));
    }
  }
  const auto metric = json.member(kTop, "metric");
  const std::string fitting = data_key != "edges"                  ? data_key
                              : !first_version && is_one_way(json) ? "one-way"
                                                                   : "graph";
  if (metric && data_key != "points" && json.string(*metric) != fitting) {
    json.fail(*metric, fmt::format(R"(with "{}" it must be "{}")", data_key, fitting));
  }
}

}  // namespace

bool is_json(Source& source) { return source.json() != nullptr; }

void read_instance_json(Source& source) {
  Reading& reading = source.reading();
  const JsonDocument& json = *source.json();
  if (json.kind(kTop) != JsonKind::object || !json.member(kTop, "format_version")) {
    reading.fail(
        R"(an instance file is an object with a version, as in {{"format_version": 1, "points": [[0, 0], [3, 4]]}})");
  }
  json.check_version(kInstanceFormatVersion);
  std::vector<std::string> data_keys = {"points", "matrix", "edges", "costs"};
  std::erase_if(data_keys, [&](const std::string& key) { return !json.member(kTop, key); });
  if (json.member(kTop, "centers")) reading.fail("this is a solution, not an instance");
  if (data_keys.size() != 1) {
    reading.fail(R"(an instance file has exactly one of "points", "matrix", "edges" and "costs")");
  }
  const std::string& key = data_keys[0];
  check_instance_keys(reading, json, key);

  const auto read = key == "points"   ? read_json_points
                    : key == "matrix" ? read_json_matrix
                    : key == "edges"  ? read_json_graph
                                      : read_json_costs;
  read(reading, json, *json.member(kTop, key));
  read_instance_model(reading.data, json);
  Budget& budget = reading.data.budget = budget_in(json);
  if (const auto dilation = json.member(kTop, "dilation")) {
    budget.dilation = fmt::format("{}", json.number(*dilation));
  }
  try {
    if (!budget.radii.empty() && !budget.counts.empty()) {
      parse_classes(budget.radii, without_min(budget.counts));
    }
    if (reading.data.model.weights.empty() && reading.options.weights.empty() && !is_min(budget.outliers)) {
      parse_outliers(budget.outliers, reading.data.points());
    }
  } catch (const InputError& error) {
    reading.fail_at("", error.what());
  }
}

}  // namespace nukc::io
