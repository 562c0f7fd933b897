// The runs of an experiment, each under a key that depends on all that decides its result and on nothing
// else. Resuming is looking those keys up in the journal.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "harness/digest.hpp"
#include "harness/plan/experiment.hpp"

namespace nukc::harness {

/// A row of runs.csv, or the search for an instance's reference.
struct Run {
  Digest key = 0;
  std::size_t instance = 0;  ///< a position in Plan::references()
  const Source* source = nullptr;
  const Variant* variant = nullptr;  ///< null for a reference
  std::uint64_t seed = 0;
  std::uint64_t repetition = 1;
};

/// Such as "uniform counts=5 n=50 seed=3".
std::string instance_name(const Run& run);

/// For messages: the instance, the algorithm and the run's id.
std::string run_name(const Run& run);

class Plan {
 public:
  explicit Plan(Experiment experiment);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  [[nodiscard]] const Experiment& experiment() const { return experiment_; }

  /// In the experiment file's order.
  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

  /// One for each instance, whose id is its key.
  [[nodiscard]] const std::vector<Run>& references() const { return references_; }

  /// The algorithms' labels in the experiment file's order.
  [[nodiscard]] std::vector<std::string> labels() const;

 private:
  Experiment experiment_;
  std::vector<Run> runs_;
  std::vector<Run> references_;
};

/// For a file, the id of its instance.
Digest source_digest(const Source& source);

Digest run_key(Digest instance, const Variant& variant, const Limits& limits, std::uint64_t seed,
               std::uint64_t repetition);

/// What makes two variants the same algorithm, whatever their labels.
std::string identity_of(const Variant& variant);

}  // namespace nukc::harness
