#pragma once

#include "bound/price_ascent.hpp"
#include "bound/working_clients.hpp"
#include "bound/working_sites.hpp"

namespace nukc {

/// Row generation: finds the clients that the fractional solution of an ascent covers too little. It measures
/// a sample of that solution, as large as its share of the work allows.
class Separation {
 public:
  /// Counts work that was done elsewhere.
  void earn(std::uint64_t work) { credit_ += static_cast<double>(work); }

  /// Up to `most` clients that are spread apart and that `rows` does not hold, the worst first; none while
  /// even the smallest sample is too costly. `problem` has scaled radii, and `sites` are those of the ascent.
  std::vector<Index> violated_clients(const Problem& problem, const PriceAscent& ascent,
                                      std::span<const WorkingSites> sites, const WorkingClients& rows,
                                      std::size_t most, const Context& context);

 private:
  double credit_ = 0;
  double work_per_sample_ = 0;
};

}  // namespace nukc
