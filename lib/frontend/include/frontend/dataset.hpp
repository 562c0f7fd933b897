// A file's content before options make an Instance of it. The command uses this layer, and not read_instance,
// for what an Instance does not keep: where to draw the points, and which parts of the budget the file gave.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "nukc/io.hpp"

namespace nukc::io {

/// Where the points lie in a picture.
struct Sketch {
  /// The first two coordinates; latitude and longitude for `haversine`.
  std::vector<std::array<double, 2>> places;

  /// The shape of a ball; none if the distances do not follow from the places.
  std::optional<Norm> norm;

  /// The length in coordinates of a distance of 1.
  double unit = 1;

  /// The number of coordinates in the data.
  std::size_t dimension = 2;
};

/// Radii, counts, outliers and the dilation for a "min" among them, written as the options are. An empty one
/// is not given.
struct Budget {
  std::string radii;
  std::string counts;
  std::string outliers;
  std::string dilation;
};

struct Dataset {
  std::optional<Metric> metric;  ///< always set once the file is read
  std::string metric_name;       ///< Metric::name(), or TSPLIB's name for the distance
  std::vector<std::string> labels;
  Budget budget;

  /// Only where the metric has no coordinates of its own; see sketch_of.
  std::optional<Sketch> sketch;

  /// The names of the coordinates, where the file has any.
  std::vector<std::string> axes;

  std::vector<std::string> notes;
  std::vector<std::string> warnings;

  /// All but the labels, the outliers and the objective, which make_instance adds.
  Model model;

  /// The file of --fixed. Its classes can be judged only once the radii are known.
  std::string fixed_file;
  bool fixed_have_classes = false;

  /// Without the further places of sites and fixed centers.
  [[nodiscard]] std::size_t points() const { return model.points.value_or(metric->points()); }
};

/// Reads `bytes` as the file `name`, whose ending is a hint at the format, and the files that
/// the options name. Throws InputError.
Dataset parse_dataset(const std::string& name, std::string bytes, const ReadOptions& options);

Dataset read_dataset(const std::filesystem::path& path, const ReadOptions& options);

/// Applies the options' budget over the file's, and moves the labels out of `data`. Throws InputError.
Instance make_instance(Dataset& data, const ReadOptions& options);

/// Has a place for each of the metric's. None for a graph or a bare matrix.
std::optional<Sketch> sketch_of(const Dataset& data);

/// A value of --metric. Throws InputError.
Norm parse_norm(std::string_view name);

/// The values of --format.
std::vector<std::string> format_names();

}  // namespace nukc::io
