#include "io/triangles.hpp"

#include "util/limits.hpp"

namespace nukc::io {

void settle_triangles(Reading& reading) {
  const Metric metric = *reading.data.metric;
  const ReadOptions& options = reading.options;
  if (metric.points() < metric.size()) {
    if (options.assume_metric || (options.metric_closure && metric.name() == "costs")) {
      reading.fail("{} does not apply to costs or one-way distances",
                   options.assume_metric ? "--assume-metric" : "--metric-closure");
    }
    return;
  }
  if (reading.direction()) {
    reading.note("the distances are the same both ways, so --direction changes nothing");
  }
  const bool can_close = metric.size() <= kMaxClosurePoints;
  if (metric.obeys_triangle_inequality()) {
    const bool known =
        metric.dimension() > 0 || metric.name() == "graph" || metric.size() <= kFullyCheckedPoints;
    if (!known) reading.note("the triangle inequality is assumed; the guarantee and the bound rest on that");
    if (known && (options.metric_closure || options.assume_metric)) {
      reading.note("the distances are a metric already, so {} changes nothing",
                   options.metric_closure ? "--metric-closure" : "--assume-metric");
    }
    return;
  }
  if (options.metric_closure) {
    if (!can_close) {
      reading.fail("--metric-closure takes cubic time, and at most {} points, not {}", kMaxClosurePoints,
                   metric.size());
    }
    reading.data.metric = metric.closure();
    reading.data.metric_name = "closure";
    if (reading.data.sketch) reading.data.sketch->norm.reset();
    reading.note("each distance is replaced by that of the shortest path");
    return;
  }
  const auto triple = metric.broken_triangle() ? metric.broken_triangle() : reading.broken_triangle;
  if (!triple) {
    reading.warn(
        "{} points are too many to check every triangle (the limit is {}), so there is no guarantee; pass "
        "--assume-metric if the distances obey the triangle inequality",
        metric.size(), kFullyCheckedPoints);
    return;
  }
  const auto [u, v, w] = *triple;
  reading.warn(
      "the triangle inequality fails: {} to {} is {}, but by way of {} only {} + {}; so there is no "
      "guarantee{}{}",
      reading.point_name(u), reading.point_name(w), metric.distance(u, w), reading.point_name(v),
      metric.distance(u, v), metric.distance(v, w), options.assume_metric ? ", despite --assume-metric" : "",
      can_close ? "; --metric-closure repairs the distances" : "");
}

}  // namespace nukc::io
