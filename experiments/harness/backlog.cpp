#include "harness/backlog.hpp"

#include <algorithm>

#include "io/text.hpp"
#include "io/values.hpp"
#include "nukc/error.hpp"
#include "util/suggest.hpp"

namespace nukc::harness {
namespace {

bool is_outdated_reference(const Record& record, const Limits& limits) {
  return !record.is_proof() && (record.time_limit.value_or(kInfinity) < limits.reference_seconds ||
                                record.memory_limit_mb.value_or(kInfinity) < limits.memory_mb);
}

}  // namespace

Retry::Retry(const std::vector<std::string>& lists) {
  std::vector<std::string> valid(kOutcomeNames.begin(), kOutcomeNames.end());
  std::erase(valid, name_of(Outcome::pending));
  valid.insert(valid.end(), {"other-build", "cut-short"});
  for (const std::string& list : lists) {
    for (const std::string_view word : io::split_list(list)) {
      if (std::ranges::count(valid, word) == 0) {
        throw InputError("--retry: " + unknown_name("status", io::printable(word), valid));
      }
      words_.emplace_back(word);
    }
  }
}

bool Retry::selects(const Run& run, const Record& record, const Journal& journal) const {
  const auto has = [&](std::string_view word) { return std::ranges::count(words_, word) > 0; };
  if (has("other-build") && journal.is_from_other_build(record)) return true;
  // A reference that has done its job is no row, and stays.
  if (run.variant == nullptr && (record.has_solution() || record.is_proof())) return false;
  return has(name_of(record.outcome)) || (record.cut_short && has("cut-short"));
}

std::vector<const Run*> backlog_of(const std::vector<const Run*>& work, const Limits& limits,
                                   const Journal& journal, const Retry& retry) {
  std::vector<const Run*> backlog;
  for (const Run* run : work) {
    const Record* record = journal.find(run->key);
    if (record == nullptr || record->outcome == Outcome::bad_input || retry.selects(*run, *record, journal) ||
        (run->variant == nullptr && is_outdated_reference(*record, limits))) {
      backlog.push_back(run);
    }
  }
  return backlog;
}

void reopen(const std::vector<const Run*>& backlog, Journal& journal) {
  for (const Run* run : backlog) {
    if (journal.find(run->key) != nullptr) journal.append({.key = run->key});
  }
  journal.sync();
}

}  // namespace nukc::harness
