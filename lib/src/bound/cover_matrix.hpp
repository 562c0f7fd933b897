#pragma once

#include "cover/site_mask.hpp"

namespace nukc {

/// The coverage LP on working sets, at one dilation.
struct CoverMatrix {
  struct OfClass {
    std::size_t count = 0;
    std::size_t sites = 0;
    std::vector<SiteMask> rows;
  };
  std::vector<OfClass> classes;
  std::vector<float> weights;
  float spare = 0;
};

}  // namespace nukc
