// A result folder in use: its journal, and the tables and warnings that follow from it.
#pragma once

#include <set>
#include <string>

#include "harness/store/folder.hpp"
#include "harness/store/journal.hpp"
#include "harness/table/rows.hpp"

namespace nukc::harness {

/// The state of a folder when its tables were written.
struct Standing {
  std::size_t planned = 0;
  std::size_t finished = 0;
  std::size_t missing_references = 0;
  std::size_t faults = 0;
  std::size_t unreadable = 0;
  std::size_t from_other_builds = 0;
  std::string summary;

  [[nodiscard]] bool is_complete() const { return finished == planned && missing_references == 0; }
};

class Results {
 public:
  /// Writes nothing. Where the plan or the journal is gone, the rows of runs.csv join the journal.
  explicit Results(const std::filesystem::path& path);

  /// Gives the rows that were taken from runs.csv a file in the journal. It must come before any other write.
  void save_table_rows();

  /// Writes runs.csv and provenance.json from the stored plan and all that any command has recorded. Faults
  /// and warnings go to standard error, each once.
  Standing publish();

  /// Whether the journal, as it was last read, has every run and reference of the plan.
  [[nodiscard]] bool has_all_of(const Plan& plan) const;

  /// Whether publish() is due again, if `commands` share the duty. It takes a small part of their time.
  [[nodiscard]] bool is_stale(std::size_t commands) const;

  /// Prints the first few different messages of a kind.
  void announce(const std::string& kind, const std::string& message);

  ResultFolder folder;
  Journal journal;

 private:
  Standing write_tables(const Plan& plan);
  Standing assess(const Plan& plan, const std::vector<Row>& rows);

  std::string unsaved_rows_;
  std::map<std::string, std::set<std::string>> announced_;
  double published_at_ = 0;
  double publishing_seconds_ = 0;
};

}  // namespace nukc::harness
