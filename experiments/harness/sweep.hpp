// Doing the missing runs of a plan, on this machine.
#pragma once

#include <atomic>
#include <functional>

#include "harness/backlog.hpp"
#include "harness/plan/shard.hpp"
#include "harness/results.hpp"

namespace nukc::harness {

struct SweepOptions {
  std::size_t jobs = 1;
  Shard shard;
  Retry retry;

  /// Set by a signal. The runs under way are dropped, and the tables are written.
  const std::atomic<bool>* stop = nullptr;

  /// Called once no other command is in the way, to make the plan the folder's own.
  std::function<void()> store_plan = [] {};

  /// False for a run whose inputs are not to be had. It is left out, and keeps any result that it has.
  std::function<bool(const Run&)> can_do = [](const Run&) { return true; };
};

/// With the folder claimed: stores the plan, says what there is to do of `work`, withdraws the results that
/// are to be replaced, and returns the runs to do.
std::vector<const Run*> begin_sweep(const Plan& plan, const std::vector<const Run*>& work, Results& results,
                                    const SweepOptions& options);

/// Throws InputError if the folder is in use or cannot be written; what was recorded until then stays.
Standing sweep(const Plan& plan, Results& results, const SweepOptions& options);

/// Such as "240 runs on 30 instances: 200 done, 40 to do, and 5 references to find".
std::string describe_work(const std::vector<const Run*>& work, const std::vector<const Run*>& backlog);

}  // namespace nukc::harness
