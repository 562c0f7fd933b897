#pragma once

#include <memory>
#include <optional>

#include "lp/master.hpp"
#include "lp/working_lp.hpp"

namespace nukc {

/// The coverage LP with its cuts: the simplex master. It brings clients and centers into a working LP as they
/// turn out to matter, and stops as soon as the answer is clear either way. Its refutations need no triangle
/// inequality.
class CoverageLp final : public CoverageMaster {
 public:
  /// Starts from `start`, and leaves its own final state there. All three must outlive it.
  CoverageLp(const Problem& problem, LpStart& start, Context& context);

  std::optional<Coverage> propose() override;
  void add(const Cut& cut) override;

  enum class State : std::uint8_t { open, feasible, refuted };

  /// One round of propose(), for a caller that has other things to do.
  State advance();

 private:
  void begin(bool split);
  bool add_short_clients();
  bool add_priced_centers(double& bound);

  const Problem& problem_;
  LpStart& start_;
  Context& context_;
  std::unique_ptr<WorkingLp> working_;
  Coverage coverage_;
  bool cut_off_ = false;
  int rounds_ = 0;
};

}  // namespace nukc
