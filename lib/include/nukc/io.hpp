#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "nukc/instance.hpp"

namespace nukc {

/// The input options of `nukc solve`, as they are typed. An empty one is detected or taken from the file.
struct ReadOptions {
  std::string format;
  std::string metric;
  std::string columns;   ///< "lat,lon"
  std::string radii;     ///< "3,1"
  std::string counts;    ///< "2,10" or "2,min"
  std::string outliers;  ///< "5", "1%" or "min"
  std::string cover;     ///< the number of points to cover, in place of `outliers`
  bool metric_closure = false;
  bool assume_metric = false;
  std::string label;      ///< the column that names the points
  std::string header;     ///< "yes" or "no": whether a table begins with column names
  std::string decimal;    ///< "point" or "comma"
  std::string sites;      ///< a file
  std::string weights;    ///< a column of the input, or a file
  std::string fixed;      ///< a file
  std::string direction;  ///< "from-center" or "to-center"
  std::string dilation;   ///< at which a count or the outliers, given as "min", are to be least
  std::string part;       ///< the sheet, array or other part of a file that has several
};

/// An instance, with what the user should know about how it was read.
struct Input {
  Instance instance;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// Reads any supported format; "-" is standard input. Throws InputError.
Input read_instance(const std::filesystem::path& path, const ReadOptions& options = {});

/// Writes an instance file (JSON), whole or not at all. Reading it gives exactly the same distances.
void write_instance(const std::filesystem::path& path, const Instance& instance);

}  // namespace nukc
