// The files of --sites, --fixed and --weights, which are read beside the input and refer to it.
#pragma once

#include "io/source.hpp"

namespace nukc::io {

/// Reads those that the options name into the input's model.
void read_side_files(Reading& input);

/// The sites or fixed centers of one file.
struct Places {
  std::vector<Index> places;
  std::vector<std::string> labels;  ///< empty, or one for each
  std::vector<double> classes;      ///< the same
};

/// A list of names of the input's vertices, points or sites.
Places read_named_places(const Reading& input, Source& source, bool with_classes);

/// Whether a file beside an input with coordinates names some of its points, and has no coordinates itself.
bool lists_names(const Reading& input, const Table& table);

/// A file of points. They become further places of the input's metric.
Places read_further_points(Reading& input, Source& source, bool with_classes);

/// A table of names and weights, or just a weight for each point in order.
std::vector<double> read_weights(const Reading& input, Source& source);

}  // namespace nukc::io
