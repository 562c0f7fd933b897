// The experiment of a result folder, with its inputs found again. The folder may have been moved or cloned,
// and may have kept only runs.csv, provenance.json and experiment.toml. Nothing is written.
#pragma once

#include <map>
#include <set>
#include <string>

#include "harness/recovery/file_search.hpp"
#include "harness/store/folder.hpp"

namespace nukc::harness {

class Recovery {
 public:
  /// `data` has the folders of --data. Throws InputError, but not for an input that is missing.
  Recovery(const ResultFolder& folder, const Paths& data);

  /// Of one run, given by the beginning of its id. It is the last run of the experiment's plan.
  Recovery(const ResultFolder& folder, const Paths& data, const std::string& id);

  Recovery(const Recovery&) = delete;
  Recovery& operator=(const Recovery&) = delete;

  [[nodiscard]] const Experiment& experiment() const { return experiment_; }
  [[nodiscard]] bool differs_from_stored() const { return differs_; }

  /// Why `run` cannot be done with the inputs that were planned; empty if it can.
  std::string obstacle(const Run& run);

 private:
  void find_inputs();
  [[nodiscard]] bool is_in_place() const { return experiment_.result_folder == places_.result_folder(); }

  const ResultFolder& folder_;
  Places places_;
  FileSearch files_{places_};
  Experiment experiment_;
  bool differs_ = false;
  std::set<std::string> missing_code_;
  std::map<const Source*, std::string> file_obstacles_;
};

}  // namespace nukc::harness
