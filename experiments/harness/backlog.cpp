#include "harness/backlog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "harness/own/imports.hpp"
#include "nukc/error.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

bool is_outdated_reference(const Record& record, const Limits& limits) {
  return !record.is_proof() && (record.time_limit.value_or(kInfinity) < limits.reference_seconds ||
                                record.memory_limit_mb.value_or(kInfinity) < limits.memory_mb);
}

/// "mine" stands for "mine depth=2" and "mine+polish" too, but not for "mine again".
bool stands_for(std::string_view name, std::string_view label) {
  if (name.empty() || !label.starts_with(name)) return false;
  std::string_view rest = label.substr(name.size());
  if (rest.empty() || rest.starts_with("+polish") || rest.starts_with("+fill")) return true;
  return rest.starts_with(' ') && io::take_word(rest).find_first_of("=:") != std::string_view::npos;
}

}  // namespace

Retry::Retry(const std::vector<std::string>& lists, const std::vector<std::string>& labels) {
  std::vector<std::string> valid(kOutcomeNames.begin(), kOutcomeNames.end());
  std::erase(valid, name_of(Outcome::pending));
  valid.insert(valid.end(), {"other-build", "cut-short"});
  for (const std::string& list : lists) {
    if (list.find(',') != std::string::npos && add_algorithm(list, labels)) continue;
    for (const std::string_view word : io::split_list(list)) {
      if (std::ranges::count(valid, word) > 0) {
        words_.emplace_back(word);
      } else if (!add_algorithm(word, labels)) {
        valid.insert(valid.end(), labels.begin(), labels.end());
        throw InputError("--retry: " + unknown_name("status or algorithm", io::printable(word), valid));
      }
    }
  }
}

bool Retry::add_algorithm(std::string_view name, const std::vector<std::string>& labels) {
  constexpr std::string_view kMark = "algorithm=";  // for a label that is a status too
  if (name.starts_with(kMark)) name.remove_prefix(kMark.size());
  const std::size_t earlier = labels_.size();
  std::ranges::copy_if(labels, std::back_inserter(labels_),
                       [&](const std::string& label) { return stands_for(name, label); });
  return labels_.size() > earlier;
}

bool Retry::selects(const Run& run, const Record& record, const Journal& journal) const {
  if (!labels_.empty()) {
    if (run.variant == nullptr || std::ranges::count(labels_, run.variant->label) == 0) return false;
    if (words_.empty()) return true;
  }
  const auto has = [&](std::string_view word) { return std::ranges::count(words_, word) > 0; };
  if (has("other-build") && journal.is_from_other_build(record)) return true;
  // A reference that has done its job is no row, and stays.
  if (run.variant == nullptr && record.is_answer()) return false;
  return has(name_of(record.outcome)) || (record.cut_short && has("cut-short"));
}

std::vector<const Run*> backlog_of(const std::vector<const Run*>& work, const Experiment& experiment,
                                   const Journal& journal, const Retry& retry) {
  std::vector<const Run*> backlog;
  ImportCheck imports(experiment.folder);
  std::map<std::string, std::size_t> stale;
  for (const Run* run : work) {
    const Record* record = journal.find(run->key);
    if (record == nullptr || record->outcome == Outcome::bad_input || retry.selects(*run, *record, journal) ||
        (run->variant == nullptr && is_outdated_reference(*record, experiment.limits))) {
      backlog.push_back(run);
    } else if (const std::string file = imports.first_changed(record->imports); !file.empty()) {
      ++stale[file];
      backlog.push_back(run);
    }
  }
  for (const auto& [file, rows] : stale) {
    fmt::print(stderr, "{} has changed, which makes {} stale\n", io::printable(file),
               io::counted(rows, "row"));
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
