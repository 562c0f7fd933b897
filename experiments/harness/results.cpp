#include "harness/results.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/recovery/table_records.hpp"
#include "harness/shared_paths.hpp"
#include "harness/table/columns.hpp"
#include "harness/table/summary.hpp"
#include "util/files.hpp"
#include "util/text.hpp"

namespace nukc::harness {

Results::Results(const std::filesystem::path& path) : folder(path), journal(folder.journal_path()) {
  unsaved_rows_ = take_table_rows(folder, journal);
}

void Results::save_table_rows() {
  if (unsaved_rows_.empty()) return;
  make_folder(folder.journal_path());
  // The name is the same for commands that start together. It sorts last, so a record with centers wins a
  // tie.
  io::write_file(folder.journal_path() / fmt::format("table-{}.jsonl", to_hex(digest_of(unsaved_rows_))),
                 unsaved_rows_);
  unsaved_rows_.clear();
}

void Results::announce(const std::string& kind, const std::string& message) {
  constexpr std::size_t kMostShown = 10;
  std::set<std::string>& shown = announced_[kind];
  if (shown.size() > kMostShown || !shown.insert(message).second) return;
  fmt::print(stderr, "{}: {}\n", kind,
             shown.size() > kMostShown ? "and more like these" : io::printable(message));
}

Standing Results::assess(const Plan& plan, const std::vector<Row>& rows) {
  Standing standing{.planned = plan.runs().size(), .finished = rows.size(), .summary = summary_table(rows)};
  std::set<std::pair<std::string, Outcome>> failures;
  for (const Row& row : rows) {
    if (!row.fault.empty()) {
      ++standing.faults;
      announce("FAULT", fmt::format("{}: {}", run_name(*row.run), row.fault));
    }
    if (row.record->outcome == Outcome::bad_input) {
      ++standing.unreadable;
      announce("error", row.record->message);
    }
    // The first of each kind is enough to find a mistake in one's own code.
    const Outcome outcome = row.record->outcome;
    if (row.run->variant->is_external() && (outcome == Outcome::crashed || outcome == Outcome::invalid) &&
        failures.emplace(row.run->variant->label, outcome).second) {
      announce(name_of(outcome), fmt::format("{}: {}", run_name(*row.run), row.record->message));
    }
    if (row.facts != nullptr && !row.facts->warning.empty()) announce("warning", row.facts->warning);
    if (row.other_build) ++standing.from_other_builds;
  }
  if (plan.experiment().limits.reference_seconds == 0) return standing;
  for (const Run& reference : plan.references()) {
    const Record* record = journal.find(reference.key);
    if (record == nullptr) {
      ++standing.missing_references;
    } else if (record->outcome == Outcome::bad_input) {
      announce("error", record->message);
    } else if (!record->is_answer()) {
      announce("warning",
               fmt::format("{}: {}: {}", run_name(reference), name_of(record->outcome), record->message));
    }
  }
  return standing;
}

Standing Results::write_tables(const Plan& plan) {
  const std::vector<Row> rows = rows_of(plan, journal);
  Standing standing = assess(plan, rows);
  io::write_file(folder / "runs.csv", runs_csv(plan, rows));
  io::write_file(folder / "provenance.json", provenance_json(plan, rows, journal));
  return standing;
}

bool Results::has_all_of(const Plan& plan) const {
  const auto is_done = [&](const Run& run) { return journal.find(run.key) != nullptr; };
  return std::ranges::all_of(plan.runs(), is_done) &&
         (plan.experiment().limits.reference_seconds == 0 || std::ranges::all_of(plan.references(), is_done));
}

Standing Results::publish() {
  const double start = now();
  journal.sync();
  journal.refresh();  // the bulk of it, before others have to wait
  Standing standing;
  folder.in_turn(ResultFolder::Turn::tables, [&] {
    journal.refresh();
    const Plan plan(folder.stored_experiment());
    standing = write_tables(plan);
    if (standing.is_complete()) return;
    // Where locks do not hold, the last shard may have ended meanwhile, and these tables replaced its whole
    // ones.
    journal.refresh();
    if (has_all_of(plan)) standing = write_tables(plan);
  });
  published_at_ = now();
  publishing_seconds_ = published_at_ - start;
  return standing;
}

bool Results::is_stale(std::size_t commands) const {
  constexpr double kLeastSecondsBetween = 30;
  constexpr double kWorkPerPublishing = 50;
  const double pause = std::max(kLeastSecondsBetween, kWorkPerPublishing * publishing_seconds_);
  return now() - published_at_ > pause * static_cast<double>(commands);
}

}  // namespace nukc::harness
