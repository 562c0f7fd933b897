// Datasets from what a program holds in memory. They get the checks and the messages that files get.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontend/dataset.hpp"

namespace nukc {

class PointSet;

namespace io {

/// Names that the bytes of an array cannot carry. Each list is empty or whole.
struct HeldNames {
  std::vector<std::string> labels;
  std::vector<std::string> site_labels;
  std::vector<std::string> axes;
};

Dataset parse_dataset(const std::string& name, std::string bytes, const ReadOptions& options,
                      HeldNames names);

struct HeldGraph {
  std::size_t vertices = 0;
  std::vector<Edge> edges;

  /// A directed graph needs a direction in the options, unless every edge has its like going back.
  bool directed = false;
  std::vector<std::string> labels;
};

Dataset graph_dataset(const std::string& name, HeldGraph graph, const ReadOptions& options);

/// Adds the one file of sites, fixed centers or weights that the options name. It has `bytes` as its content,
/// if those are given.
Dataset with_side_file(const std::string& name, Dataset data, const ReadOptions& options,
                       std::optional<std::string> bytes);

/// Ball queries on the first places of a metric, through the index that suits it. Safe to share between
/// threads.
class BallFinder {
 public:
  BallFinder(Metric metric, std::size_t points);

  /// Ascending. A point at an infinite distance is in no ball.
  [[nodiscard]] std::vector<Index> within(Index place, double radius) const;

 private:
  Metric metric_;
  std::shared_ptr<const PointSet> points_;
};

}  // namespace io
}  // namespace nukc
