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
  /// About so many sites, evenly spread, are enough to find good centers; only a refutation needs them all.
  static constexpr std::size_t kSampledSites = 10000;

  /// Starts from `start`, and leaves its own final state there. All three must outlive it.
  CoverageLp(const Problem& problem, LpStart& start, Context& context,
             std::size_t sampled_sites = kSampledSites);

  void add(const Cut& cut) override;

 private:
  enum class State : std::uint8_t { open, feasible, refuted };
  enum class Pricing : std::uint8_t { improvable, optimal, refuted };

  std::optional<Coverage> next_proposal() override;
  [[nodiscard]] std::optional<double> bound() const override { return bound_; }

  [[nodiscard]] double goal() const { return static_cast<double>(problem_.required) - kRefutationMargin; }
  void begin(bool split);
  State advance();
  State finish(State state);
  void tidy();
  bool add_short_clients();
  Pricing add_priced_centers(bool from_samples);

  LpStart& start_;
  std::unique_ptr<WorkingLp> working_;
  std::vector<SharedPoints> site_samples_;
  Coverage coverage_;
  std::optional<double> bound_;
  bool cut_off_ = false;
  int rounds_ = 0;
};

}  // namespace nukc
