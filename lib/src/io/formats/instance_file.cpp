// The instance file, as write_instance writes it and docs/input-formats.md describes it.
#include <algorithm>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/instance_json.hpp"
#include "io/json_document.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "io/values.hpp"
#include "nukc/error.hpp"
#include "util/numbers.hpp"
#include "util/suggest.hpp"

namespace nukc::io {
namespace {

using JsonValue = JsonDocument::Value;
constexpr JsonValue kTop = JsonDocument::kRoot;

/// The numbers of an array of equally long arrays, with their length. In a matrix, null is an infinite
/// distance.
std::pair<std::vector<double>, std::size_t> json_rows(const JsonDocument& json, JsonValue array,
                                                      bool matrix) {
  const std::vector<JsonValue> rows = json.items(array);
  if (rows.empty()) json.fail(array, "there are no points");
  const std::size_t width = matrix ? rows.size() : std::max<std::size_t>(json.items(rows[0]).size(), 1);
  std::vector<double> values;
  for (const JsonValue row : rows) {
    const std::vector<JsonValue> items = json.items(row);
    if (items.size() != width) {
      json.fail(row, fmt::format("{}, not {}", counted(items.size(), "number"), width));
    }
    for (const JsonValue item : items) {
      values.push_back(matrix && json.kind(item) == JsonKind::null ? kInfinity : json.number(item));
    }
  }
  return {std::move(values), width};
}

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
  auto [coordinates, dimension] = json_rows(json, points, false);
  set_point_array(reading, std::move(coordinates), dimension, reading.asked_norm().value_or(norm));
}

void read_json_matrix(Reading& reading, const JsonDocument& json, JsonValue matrix) {
  reading.allow_options("a distance matrix", "");
  auto [entries, points] = json_rows(json, matrix, true);
  check_matrix_size(reading, points);
  if (const auto assume = json.member(kTop, "assume_metric")) {
    reading.options.assume_metric |= json.boolean(*assume);
  }
  set_matrix(reading, std::move(entries), points,
             [](std::size_t row, std::size_t column) { return fmt::format("matrix[{}][{}]", row, column); });
  reading.note("a distance matrix of {}", counted(points, "point"));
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
               counted(edges.size(), "edge"));
  reading.set_graph(vertices, std::move(edges));
}

void check_instance_keys(const Reading& reading, const JsonDocument& json, const std::string& data_key) {
  std::vector<std::string> known = {"format_version", "metric", "radii",   "counts",
                                    "outliers",       "labels", "comment", data_key};
  if (data_key == "matrix") known.emplace_back("assume_metric");
  if (data_key == "edges") known.emplace_back("vertices");
  for (const std::string& key : json.keys(kTop)) {
    if (std::ranges::count(known, key) == 0) {
      reading.fail("{}", unknown_name("key", printable(key.substr(0, 60)), known));
    }
  }
  const auto metric = json.member(kTop, "metric");
  const char* const fitting = data_key == "matrix" ? "matrix" : "graph";
  if (metric && data_key != "points" && json.string(*metric) != fitting) {
    json.fail(*metric, fmt::format(R"(with "{}" it must be "{}")", data_key, fitting));
  }
}

}  // namespace

bool is_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return false;
  if (text.substr(0, 1000).find("\"format_version\"") != std::string_view::npos) return true;
  if (text[first] != '[') return text[first] == '{';
  return text.find_first_not_of(" \t\n", first + 1) == text.find_first_of("[{", first + 1);
}

void read_instance_json(Reading& reading, std::string_view text) {
  const JsonDocument json(reading, text);
  if (json.kind(kTop) != JsonKind::object || !json.member(kTop, "format_version")) {
    reading.fail(
        R"(an instance file is an object with a version, as in {{"format_version": 1, "points": [[0, 0], [3, 4]]}})");
  }
  json.check_version(kInstanceFormatVersion);
  std::vector<std::string> data_keys = {"points", "matrix", "edges"};
  std::erase_if(data_keys, [&](const std::string& key) { return !json.member(kTop, key); });
  if (json.member(kTop, "centers")) reading.fail("this is a solution, not an instance");
  if (data_keys.size() != 1) {
    reading.fail(R"(an instance file has exactly one of "points", "matrix" and "edges")");
  }
  const std::string& key = data_keys[0];
  check_instance_keys(reading, json, key);

  const auto read = key == "points" ? read_json_points : key == "matrix" ? read_json_matrix : read_json_graph;
  read(reading, json, *json.member(kTop, key));
  const std::size_t points = reading.data.metric->size();
  if (const auto labels = json.member(kTop, "labels")) {
    for (const JsonValue label : json.items(*labels)) reading.data.labels.push_back(json.name(label));
    if (reading.data.labels.size() != points) {
      json.fail(*labels, fmt::format("{} for {}", counted(reading.data.labels.size(), "label"),
                                     counted(points, "point")));
    }
  }
  const Budget& budget = reading.data.budget = json.budget();
  try {
    if (!budget.radii.empty() && !budget.counts.empty()) parse_classes(budget.radii, budget.counts);
    parse_outliers(budget.outliers, points);
  } catch (const InputError& error) {
    reading.fail_at("", error.what());
  }
}

}  // namespace nukc::io
