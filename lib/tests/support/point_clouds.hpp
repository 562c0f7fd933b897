#pragma once

#include <string>
#include <vector>

#include "nukc/metric.hpp"
#include "util/random.hpp"

namespace nukc::test {

struct Cloud {
  std::string name;
  Metric metric;
};

/// Points in every norm, and with all that troubles single precision: far clusters, ties, copies, and huge or
/// tiny coordinates.
std::vector<Cloud> awkward_clouds(std::size_t size, std::size_t dimension, Random& random);

}  // namespace nukc::test
