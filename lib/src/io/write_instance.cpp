// The instance file's writer; formats/instance_file.cpp reads it.
#include <fmt/format.h>

#include <cmath>

#include "io/files.hpp"
#include "io/instance_json.hpp"
#include "io/json_text.hpp"
#include "io/limits.hpp"
#include "nukc/error.hpp"
#include "nukc/io.hpp"

namespace nukc {
namespace io {
namespace {

/// Appends a member whose value is an array with one element on each line.
template <class Row>
void append_json_rows(std::string& json, std::string_view key, std::size_t rows, Row row) {
  json += fmt::format(",\n \"{}\": [", key);
  for (std::size_t i = 0; i < rows; ++i) (json += i > 0 ? ",\n  " : "\n  ") += row(i);
  json += "\n ]";
}

void append_json_metric(std::string& json, const Metric& metric) {
  if (const std::size_t dimension = metric.dimension(); dimension > 0) {
    json += fmt::format(R"("metric": "{}")", metric.name());
    append_json_rows(json, "points", metric.size(), [&](std::size_t point) {
      return json_array(metric.coordinates().subspan(point * dimension, dimension), json_number);
    });
  } else if (metric.name() == "graph" && !metric.edges().empty()) {
    json += fmt::format(R"("metric": "graph", "vertices": {})", metric.size());
    append_json_rows(json, "edges", metric.edges().size(), [&](std::size_t i) {
      const Edge& edge = metric.edges()[i];
      return fmt::format("[{}, {}, {}]", edge.from, edge.to, json_number(edge.length));
    });
  } else {
    if (metric.size() > kMaxMatrixPoints) {
      throw InputError(
          fmt::format("the distances between {} points are too many to write; the limit is {} points",
                      metric.size(), kMaxMatrixPoints));
    }
    json += R"("metric": "matrix")";
    if (metric.size() > kFullyCheckedPoints && metric.obeys_triangle_inequality()) {
      json += R"(, "assume_metric": true)";
    }
    append_json_rows(json, "matrix", metric.size(), [&](std::size_t point) {
      return json_array(metric.distances_from(point), json_number);
    });
  }
}

}  // namespace

std::string instance_json(const Instance& instance) {
  std::string json =
      fmt::format("{{\"format_version\": {}, {}, ", kInstanceFormatVersion, json_budget(instance));
  append_json_metric(json, instance.metric());
  if (instance.has_labels()) {
    append_json_rows(json, "labels", instance.size(),
                     [&](std::size_t point) { return json_string(instance.label(point)); });
  }
  return json += "}\n";
}

}  // namespace io

void write_instance(const std::filesystem::path& path, const Instance& instance) {
  io::write_file(path, io::instance_json(instance));
}

}  // namespace nukc
