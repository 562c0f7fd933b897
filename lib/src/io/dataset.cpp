#include "frontend/dataset.hpp"

#include <algorithm>
#include <numeric>

#include "frontend/held_data.hpp"
#include "io/model/side_files.hpp"
#include "io/triangles.hpp"
#include "nukc/error.hpp"
#include "util/files.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"

namespace nukc {
namespace io {
namespace {

void check_choice(std::string_view option, std::string& value, const std::vector<std::string>& choices) {
  value = lower_case(value);
  if (!value.empty() && std::ranges::count(choices, value) == 0) {
    throw InputError(unknown_name(option, value, choices));
  }
}

ReadOptions checked_options(ReadOptions options) {
  check_choice("format", options.format, format_names());
  check_choice("--header value", options.header, {"yes", "no"});
  check_choice("--decimal value", options.decimal, {"point", "comma"});
  check_choice("direction", options.direction, {"from-center", "to-center"});
  if (options.format == "costs" && !options.direction.empty()) {
    throw InputError("--direction does not apply to costs, which lie between a point and a site already");
  }
  if (!options.metric.empty()) parse_norm(options.metric);
  if (options.metric_closure && options.assume_metric) {
    throw InputError("--metric-closure and --assume-metric exclude each other");
  }
  return options;
}

/// Where each point is a site too, as with one-way distances, the second side repeats the first.
void repeat_points_as_sites(Dataset& data) {
  const Metric& metric = *data.metric;
  if (metric.size() != 2 * metric.points()) return;
  if (data.sketch && data.sketch->places.size() == metric.points()) {
    const auto places = data.sketch->places;
    data.sketch->places.insert(data.sketch->places.end(), places.begin(), places.end());
  }
  if (!data.model.sites.empty()) return;
  data.model.sites.resize(data.points());
  std::iota(data.model.sites.begin(), data.model.sites.end(), metric.points());
  data.model.site_labels = data.labels;
}

}  // namespace

Reading begin_reading(const std::string& name, const ReadOptions& options) {
  return {.name = name, .options = checked_options(options), .attribute = {options.weights, "weight"}};
}

Dataset finish_reading(Reading reading) {
  if (!reading.options.part.empty()) reading.fail("--part does not apply to a file that has no parts");
  reading.note_comments();
  if (reading.data.metric_name.empty()) reading.data.metric_name = reading.data.metric->name();
  settle_triangles(reading);
  repeat_points_as_sites(reading.data);
  read_side_files(reading);
  return std::move(reading.data);
}

Dataset parse_dataset(const std::string& name, std::string bytes, const ReadOptions& options) {
  return parse_dataset(name, std::move(bytes), options, HeldNames());
}

Dataset read_dataset(const std::filesystem::path& path, const ReadOptions& options) {
  checked_options(options);
  return parse_dataset(path == "-" ? "standard input" : path.string(), read_file(path), options);
}

std::optional<Sketch> sketch_of(const Dataset& data) {
  const std::size_t dimension = data.metric->dimension();
  if (dimension == 0) return data.sketch;
  Sketch sketch{.norm = parse_norm(data.metric->name()), .dimension = dimension};
  if (sketch.norm == Norm::angular) sketch.norm.reset();
  const auto coordinates = data.metric->coordinates();
  sketch.places.reserve(data.metric->size());
  for (std::size_t at = 0; at < coordinates.size(); at += dimension) {
    sketch.places.push_back({coordinates[at], dimension > 1 ? coordinates[at + 1] : 0});
  }
  return sketch;
}

}  // namespace io

Input read_instance(const std::filesystem::path& path, const ReadOptions& options) {
  io::Dataset data = io::read_dataset(path, options);
  return {io::make_instance(data, options), std::move(data.notes), std::move(data.warnings)};
}

}  // namespace nukc
