#pragma once

#include <memory>
#include <optional>

#include "core/context.hpp"
#include "lp/coverage.hpp"

namespace nukc {

/// Proposes coverages for one problem at one dilation, and takes the cuts that hold for that problem.
class CoverageMaster {
 public:
  /// Both must outlive it.
  CoverageMaster(const Problem& problem, Context& context) : problem_(problem), context_(context) {}
  virtual ~CoverageMaster() = default;

  /// Coverages of the required weight that obey all cuts so far, or nothing if none are left, which refutes.
  std::optional<Coverage> propose();

  /// Takes a cut that the last proposal breaks, or a demand before the first. A demand only speeds up
  /// refutations, and a proposal may fall a little short of it.
  virtual void add(const Cut& cut) = 0;

 protected:
  const Problem& problem_;
  Context& context_;

 private:
  virtual std::optional<Coverage> next_proposal() = 0;

  /// After a refutation, a weight below the required one that no coverages exceed, if the master knows one.
  [[nodiscard]] virtual std::optional<double> bound() const { return std::nullopt; }
};

/// The ellipsoid method takes about n^4 time for each digit, so it is offered up to this many points.
inline constexpr std::size_t kMostPointsForEllipsoid = 64;

/// The paper's master, in the coverages alone. `problem` and `context` must outlive it.
std::unique_ptr<CoverageMaster> make_ellipsoid_master(const Problem& problem, Context& context);

}  // namespace nukc
