// Sites and fixed centers that a file gives by their coordinates.
#include <algorithm>
#include <cmath>

#include "io/box.hpp"
#include "io/formats/registry.hpp"
#include "io/model/side_files.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

/// Meters beside kilometers or degrees differ by more than this factor, and places of one map seldom do.
constexpr double kOtherUnit = 100;

/// Places that lie this many times the points' own extent away from them hardly serve them.
constexpr double kFarAway = 5;

void check_units(const Reading& input, Reading& reading) {
  const Metric& metric = *input.data.metric;
  const std::size_t dimension = metric.dimension();
  const Box points(metric.coordinates().first(input.data.points() * dimension), dimension);
  const Box others(reading.data.metric->coordinates(), dimension);
  if (points.diagonal() == 0 || metric.name() == "angular") return;
  const auto differ = [](double a, double b) {
    return std::min(a, b) > 0 && std::max(a, b) > kOtherUnit * std::min(a, b);
  };
  const double gap = points.gap_to(others);
  const std::string ranges = fmt::format("the coordinates lie in {}, but those of {} in {}", others.text(),
                                         input.name, points.text());
  if (metric.name() != "haversine" && input.options.metric.empty() &&
      differ(points.magnitude(), others.magnitude()) &&
      (gap > points.diagonal() || differ(points.diagonal(), others.diagonal()))) {
    reading.fail("{}; give both in the same units, or pass --metric {} if they are", ranges, metric.name());
  }
  if (gap > kFarAway * points.diagonal()) {
    reading.warn("{}; are the units and the order of the columns the same?", ranges);
  }
}

}  // namespace

Places read_further_points(Reading& input, Source& source, bool with_classes) {
  Reading& reading = source.reading();
  const Metric metric = *input.data.metric;
  reading.options.format = "points";
  reading.options.metric = metric.name();
  if (with_classes) reading.attribute = {.column = "class", .noun = "class"};
  read_source(source);
  const Metric& further = *reading.data.metric;
  if (further.dimension() != metric.dimension()) {
    reading.fail("a place has {} here, but {} in {}; give both in the same columns",
                 counted(further.dimension(), "coordinate"), metric.dimension(), input.name);
  }
  check_units(input, reading);

  Places places{.labels = std::move(reading.data.labels), .classes = std::move(reading.attribute.values)};
  for (Index i = 0; i < further.size(); ++i) places.places.push_back(metric.size() + i);
  std::vector<double> coordinates(metric.coordinates().begin(), metric.coordinates().end());
  coordinates.insert(coordinates.end(), further.coordinates().begin(), further.coordinates().end());
  input.data.model.points = input.data.points();
  input.set_points(std::move(coordinates), metric.dimension(), parse_norm(metric.name()));
  return places;
}

}  // namespace nukc::io
