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

  /// From lists with commas. Throws InputError.
  explicit Retry(const std::vector<std::string>& lists);

  [[nodiscard]] bool empty() const { return words_.empty(); }
  [[nodiscard]] bool selects(const Run& run, const Record& record, const Journal& journal) const;

 private:
  std::vector<std::string> words_;
};

/// Those of `work` that have no result, or one that is to be replaced.
std::vector<const Run*> backlog_of(const std::vector<const Run*>& work, const Limits& limits,
                                   const Journal& journal, const Retry& retry);

/// Withdraws the results that `backlog` is to replace. From then on those runs are simply missing, for any
/// shard and any later command.
void reopen(const std::vector<const Run*>& backlog, Journal& journal);

}  // namespace nukc::harness
