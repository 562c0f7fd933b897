// Which runs are yet to be done.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/plan/plan.hpp"
#include "harness/store/journal.hpp"

namespace nukc::harness {

/// The words of --retry.
class Retry {
 public:
  Retry() = default;

  /// From lists with commas, of statuses and of algorithms among `labels`. Throws InputError.
  Retry(const std::vector<std::string>& lists, const std::vector<std::string>& labels);

  [[nodiscard]] bool empty() const { return words_.empty() && labels_.empty(); }
  [[nodiscard]] bool selects(const Run& run, const Record& record, const Journal& journal) const;

 private:
  /// False if `name` stands for none of `labels`.
  bool add_algorithm(std::string_view name, const std::vector<std::string>& labels);

  // A row must match both, where there are any.
  std::vector<std::string> words_;
  std::vector<std::string> labels_;
};

/// Those of `work` that have no result, or one that is to be replaced. Says on standard error which imported
/// files have made rows stale.
std::vector<const Run*> backlog_of(const std::vector<const Run*>& work, const Experiment& experiment,
                                   const Journal& journal, const Retry& retry);

/// Withdraws the results that `backlog` is to replace. From then on those runs are simply missing, for any
/// shard and any later command.
void reopen(const std::vector<const Run*>& backlog, Journal& journal);

}  // namespace nukc::harness
