// What a TSPLIB file means: its own rounded distances, or a norm on its coordinates where --metric asks for
// one.
#include <algorithm>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/matrices.hpp"
#include "io/formats/tsplib_file.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

const char* const kNodeSection = "NODE_COORD_SECTION";
const char* const kWeightSection = "EDGE_WEIGHT_SECTION";

std::vector<double> explicit_entries(Reading& reading, const TsplibFile& file) {
  const std::size_t n = file.size();
  check_matrix_size(reading, n);
  const std::string format = file.value("EDGE_WEIGHT_FORMAT");
  if (format == "FULL_MATRIX") return file.numbers(kWeightSection, n * n);
  for (const bool upper : {true, false}) {
    for (const bool diagonal : {true, false}) {
      for (const bool by_rows : {true, false}) {
        if (format != fmt::format("{}{}_{}", upper ? "UPPER" : "LOWER", diagonal ? "_DIAG" : "",
                                  by_rows ? "ROW" : "COL")) {
          continue;
        }
        // One triangle by columns is the other by rows.
        const Triangle triangle{upper == by_rows, diagonal};
        return mirror(file.numbers(kWeightSection, triangle.entries(n)), n, triangle);
      }
    }
  }
  reading.fail("EDGE_WEIGHT_FORMAT {} is not FULL_MATRIX or a triangle such as LOWER_DIAG_ROW",
               shown(format));
}

void read_explicit(Reading& reading, const TsplibFile& file) {
  const std::size_t n = file.size();
  std::vector<double> entries = explicit_entries(reading, file);
  if (const double filler = entries[0]; filler > 0 && filler == *std::ranges::max_element(entries)) {
    // A tour never stays at a node, so some files fill the diagonal with a large number.
    for (std::size_t i = 0; i < n; ++i) {
      if (entries[i * n + i] == filler) entries[i * n + i] = 0;
    }
    reading.warn("the {} on the diagonal is read as 0", filler);
  }
  reading.number_labels(n);
  set_matrix(reading, std::move(entries), n);
  reading.note("{} with TSPLIB's EXPLICIT distances", counted(n, "point"));

  const char* const section = file.has("DISPLAY_DATA_SECTION") ? "DISPLAY_DATA_SECTION" : kNodeSection;
  if (!file.has(section)) return;
  const TsplibNodes nodes = file.nodes(section, 0);
  Sketch sketch{.places = std::vector<std::array<double, 2>>(n), .dimension = nodes.dimension};
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t id = *to_integer(nodes.ids[i]);
    if (id < 1 || id > n) reading.fail("{} has node {}, which is not from 1 to {}", section, id, n);
    sketch.places[id - 1] = {nodes.places[i][0], nodes.places[i][1]};
  }
  reading.data.sketch = std::move(sketch);
}

void read_with_norm(Reading& reading, const TsplibFile& file, Norm norm) {
  if (!file.has(kNodeSection)) reading.fail("--metric needs coordinates, but there is no {}", kNodeSection);
  TsplibNodes nodes = file.nodes(kNodeSection, 0);
  const bool minutes = norm == Norm::haversine && file.value("EDGE_WEIGHT_TYPE") == "GEO";
  std::vector<double> coordinates;
  for (const TsplibNode& place : nodes.places) {
    for (std::size_t axis = 0; axis < nodes.dimension; ++axis) {
      coordinates.push_back(minutes ? geo_degrees(place[axis]) : place[axis]);
    }
  }
  reading.data.labels = std::move(nodes.ids);
  set_point_array(reading, std::move(coordinates), nodes.dimension, norm);
}

/// Small instances become a matrix, so that every triangle is checked. Of larger ones the first nodes are.
void set_rounded_metric(Reading& reading, std::vector<TsplibNode> nodes, const TsplibDistance& distance) {
  constexpr std::size_t kSampled = 300;
  const std::size_t n = nodes.size();
  const std::size_t held = n <= kFullyCheckedPoints ? n : kSampled;
  std::vector<double> entries(held * held);
  for (std::size_t i = 0; i < held; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      entries[i * held + j] = entries[j * held + i] = distance.between(nodes[i], nodes[j]);
    }
  }
  set_matrix(reading, std::move(entries), held);
  if (held == n) return;
  reading.broken_triangle = reading.data.metric->broken_triangle();
  const auto shared = std::make_shared<const std::vector<TsplibNode>>(std::move(nodes));
  reading.data.metric = Metric::from_function(
      n,
      [shared, between = distance.between](Index a, Index b) { return between((*shared)[a], (*shared)[b]); },
      std::string(distance.name), reading.broken_triangle ? AssumeMetric::no : reading.assumption());
}

void read_rounded(Reading& reading, const TsplibFile& file, const TsplibDistance& distance) {
  if (file.has(kWeightSection)) {
    reading.fail("{} needs EDGE_WEIGHT_TYPE EXPLICIT, not {}", kWeightSection, distance.name);
  }
  TsplibNodes nodes = file.nodes(kNodeSection, distance.dimension);
  reading.data.labels = std::move(nodes.ids);
  const bool geographic = distance.shape == Norm::haversine;
  const char* const unrounded = !distance.shape                     ? nullptr
                                : geographic                        ? "haversine"
                                : distance.shape == Norm::manhattan ? "manhattan"
                                : distance.shape == Norm::chebyshev ? "chebyshev"
                                                                    : "euclidean";
  reading.note("{} with TSPLIB's {} distance, which is rounded{}", counted(file.size(), "point"),
               distance.name, unrounded != nullptr ? fmt::format("; --metric {} is not", unrounded) : "");
  if (const auto pair = find_collapsed(nodes.places, distance)) {
    reading.warn("rounding collapses distinct points: {} and {} are at distance 0",
                 reading.point_name(pair->first), reading.point_name(pair->second));
  }
  Sketch sketch{{}, distance.shape, distance.unit, distance.dimension};
  for (const auto& [x, y, z] : nodes.places) {
    sketch.places.push_back(geographic ? std::array{geo_degrees(x), geo_degrees(y)} : std::array{x, y});
  }
  reading.data.sketch = std::move(sketch);
  set_rounded_metric(reading, std::move(nodes.places), distance);
}

}  // namespace

void read_tsplib(Source& source) {
  Reading& reading = source.reading();
  reading.allow_options("a TSPLIB file", "--metric");
  const TsplibFile file(reading, source.text());
  if (file.has("EDGE_DATA_SECTION")) {
    reading.fail("EDGE_DATA_SECTION is not read; give the graph as an edge list");
  }
  if (file.has("DEMAND_SECTION") || file.has("DEPOT_SECTION")) {
    reading.note("demands and depots are not used");
  }
  if (const auto norm = reading.asked_norm()) return read_with_norm(reading, file, *norm);

  const std::string type = file.value("EDGE_WEIGHT_TYPE");
  if (type.empty()) reading.fail("EDGE_WEIGHT_TYPE is missing; for plane distances pass --metric euclidean");
  reading.data.metric_name = type;
  if (type == "EXPLICIT") return read_explicit(reading, file);
  std::vector<std::string> known = {"EXPLICIT"};
  for (const TsplibDistance& distance : tsplib_distances()) {
    if (distance.name == type) return read_rounded(reading, file, distance);
    known.emplace_back(distance.name);
  }
  reading.fail("EDGE_WEIGHT_TYPE {} is not one of {}; --metric takes the coordinates as they are",
               shown(type), listed(known, known.size()));
}

}  // namespace nukc::io
