// The instance file's writer; formats/instance_file.cpp reads it.
#include <fmt/format.h>

#include <cmath>

#include "frontend/budget.hpp"
#include "frontend/instance_json.hpp"
#include "nukc/error.hpp"
#include "nukc/io.hpp"
#include "util/files.hpp"
#include "util/json_text.hpp"
#include "util/limits.hpp"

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
  } else if (const bool two_sides = metric.points() < metric.size(); two_sides && metric.edges().empty()) {
    json += R"("metric": "costs")";
    append_json_rows(json, "costs", metric.points(), [&](std::size_t point) {
      const std::vector<double> row = metric.distances_from(point);
      return json_array(std::span(row).subspan(metric.points()), json_number);
    });
  } else if (!metric.edges().empty()) {
    json += fmt::format(R"("metric": "{}", "vertices": {})", metric.name(), metric.points());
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

void append_json_labels(std::string& json, std::string_view key, const std::vector<std::string>& labels) {
  if (labels.empty()) return;
  append_json_rows(json, key, labels.size(), [&](std::size_t i) { return json_string(labels[i]); });
}

/// The members that version 1 lacks; often none.
std::string json_model(const Instance& instance) {
  const Model& model = instance.model();
  std::string json;
  if (model.objective) json += ",\n \"dilation\": " + json_number(model.objective->dilation);
  if (instance.size() < instance.metric().points()) {
    json += fmt::format(",\n \"point_count\": {}", instance.size());
  }
  if (!model.weights.empty()) json += ",\n \"weights\": " + json_array(model.weights, json_number);
  if (!model.sites.empty()) {
    json += ",\n \"sites\": " + json_array(model.sites, [](Index place) { return std::to_string(place); });
  }
  append_json_labels(json, "site_labels", model.site_labels);
  if (!model.fixed.empty()) {
    json += ",\n \"fixed\": " + json_array(model.fixed, [](const Center& center) {
              return fmt::format("[{}, {}]", center.point, center.ball_class);
            });
  }
  append_json_labels(json, "fixed_labels", model.fixed_labels);
  return json;
}

}  // namespace

std::string instance_json(const Instance& instance) {
  const std::string model = json_model(instance);
  std::string json = fmt::format("{{\"format_version\": {}, {}, ", model.empty() ? 1 : kInstanceFormatVersion,
                                 json_budget(instance, instance.model().objective));
  append_json_metric(json, instance.metric());
  append_json_labels(json, "labels", instance.model().labels);
  return (json += model) += "}\n";
}

}  // namespace io

void write_instance(const std::filesystem::path& path, const Instance& instance) {
  io::write_file(path, io::instance_json(instance));
}

}  // namespace nukc
