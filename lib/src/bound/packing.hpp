#pragma once

#include "bound/cover_matrix.hpp"

namespace nukc {

/// Prices of 1 on rows of which no two share a site, and 0 on the others. Where clusters lie apart these are
/// the best prices, which an ascent comes near but does not reach.
struct Packing {
  std::vector<float> prices;

  /// On the working sites.
  double ratio = 0;
};

/// Takes the rows with the fewest sites first.
Packing greedy_packing(const CoverMatrix& matrix);

}  // namespace nukc
