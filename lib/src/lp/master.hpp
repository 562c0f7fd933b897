#pragma once

#include <memory>
#include <optional>

#include "core/context.hpp"
#include "lp/coverage.hpp"

namespace nukc {

/// Proposes coverages for one problem at one dilation, and takes the cuts that hold for that problem.
class CoverageMaster {
 public:
  virtual ~CoverageMaster() = default;

  /// Coverages of the required weight that obey all cuts so far, or nothing if none are left, which refutes.
  virtual std::optional<Coverage> propose() = 0;

  /// Takes a cut that the last proposal breaks, or a demand before the first. A demand only speeds up
  /// refutations, and a proposal may fall a little short of it.
  virtual void add(const Cut& cut) = 0;
};

/// The ellipsoid method takes about n^4 time for each digit, so it is offered up to this many points.
inline constexpr std::size_t kMostPointsForEllipsoid = 64;

/// The paper's master, in the coverages alone. `problem` and `context` must outlive it.
std::unique_ptr<CoverageMaster> make_ellipsoid_master(const Problem& problem, Context& context);

}  // namespace nukc
