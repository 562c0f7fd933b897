#include "frontend/held_data.hpp"

#include <algorithm>
#include <cmath>

#include "io/formats/graphs.hpp"
#include "io/formats/registry.hpp"
#include "io/model/side_files.hpp"
#include "metric/point_set.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

void give_names(const Reading& reading, std::vector<std::string>& names, std::vector<std::string> given,
                std::size_t wanted) {
  if (given.empty()) return;
  if (given.size() != wanted) reading.fail("{} names do not fit {} places", given.size(), wanted);
  names = std::move(given);
}

}  // namespace

Dataset parse_dataset(const std::string& name, std::string bytes, const ReadOptions& options,
                      HeldNames names) {
  Reading reading = begin_reading(name, options);
  {
    Source source(reading, std::move(bytes));
    read_source(source);
  }
  Dataset& data = reading.data;
  give_names(reading, data.labels, std::move(names.labels), data.points());
  give_names(reading, data.model.site_labels, std::move(names.site_labels), data.model.sites.size());
  give_names(reading, data.axes, std::move(names.axes), data.metric->dimension());
  return finish_reading(std::move(reading));
}

Dataset graph_dataset(const std::string& name, HeldGraph graph, const ReadOptions& options) {
  Reading reading = begin_reading(name, options);
  if (!options.format.empty() && !among_words(reading.options.format, "edges adjacency")) {
    reading.fail("this is a graph, not {}", options.format);
  }
  reading.allow_options("a graph", "");
  give_names(reading, reading.data.labels, std::move(graph.labels), graph.vertices);
  for (const auto& [from, to, length] : graph.edges) {
    if (length >= 0 && std::isfinite(length)) continue;
    reading.fail("the edge from {} to {} has the length {}, which is not a finite number from 0 up",
                 reading.point_name(from), reading.point_name(to), length);
  }
  // Any direction shows whether the two ways differ.
  if (!graph.directed || options.direction.empty()) {
    reading.options.direction = graph.directed ? "to-center" : "";
  }
  reading.note("a graph of {} vertices and {}", graph.vertices, counted(graph.edges.size(), "edge"));
  set_graph(reading, graph.vertices, std::move(graph.edges));
  if (options.direction.empty() && reading.data.metric->points() < reading.data.metric->size()) {
    reading.fail("not every edge has its like going back; make the graph symmetric, or {}", kDirectionAdvice);
  }
  return finish_reading(std::move(reading));
}

Dataset with_side_file(const std::string& name, Dataset data, const ReadOptions& options,
                       std::optional<std::string> bytes) {
  Reading reading = begin_reading(name, options);
  reading.data = std::move(data);
  reading.held_side_file = std::move(bytes);
  read_side_files(reading);
  return std::move(reading.data);
}

BallFinder::BallFinder(Metric metric, std::size_t points)
    : metric_(std::move(metric)), points_(make_points(Space::of(metric_), all_indices(points))) {}

std::vector<Index> BallFinder::within(Index place, double radius) const {
  std::vector<Index> members;
  points_->for_each_within(place, std::min(radius, std::numeric_limits<double>::max()),
                           [&](Index point) { members.push_back(point); });
  std::ranges::sort(members);
  return members;
}

}  // namespace nukc::io
