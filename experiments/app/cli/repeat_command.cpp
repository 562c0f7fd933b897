// `nukc repeat`: one row of a result folder, once more.
#include <fmt/format.h>

#include <boost/program_options/value_semantic.hpp>

#include "cli/command.hpp"
#include "cli/sweep_options.hpp"
#include "harness/process/job.hpp"
#include "harness/process/workers.hpp"
#include "harness/recovery/recovery.hpp"
#include "harness/recovery/table_records.hpp"
#include "harness/store/folder.hpp"
#include "harness/store/journal.hpp"
#include "nukc/error.hpp"
#include "util/files.hpp"
#include "util/text.hpp"

namespace nukc::cli {
namespace {

using harness::Outcome;
using harness::Record;
using harness::Run;

Record perform_again(const harness::Plan& plan, const Run& run) {
  Record fresh;
  harness::Workers(plan.experiment(), 1)
      .perform_all(
          {&run}, [&](const Run&, Record record) { fresh = std::move(record); }, [] { return true; });
  if (fresh.outcome == Outcome::bad_input) throw InputError(fresh.message);
  fresh.environment = harness::this_environment().id;
  return fresh;
}

bool lacks_centers(const Record& record) { return record.has_solution() && record.centers.empty(); }

/// The names of what a repeat should have kept, and has not.
std::vector<std::string> changes(const Record& fresh, const Record& stored) {
  std::vector<std::string> changed;
  if (fresh.outcome != stored.outcome) changed.emplace_back("status");
  if (fresh.dilation != stored.dilation) changed.emplace_back("dilation");
  if (fresh.minimum != stored.minimum) changed.emplace_back("value");
  if (fresh.bound() != stored.bound()) changed.emplace_back("lower bound");
  if (!lacks_centers(stored) && fresh.centers != stored.centers) changed.emplace_back("centers");
  return changed;
}

int compare_with_stored(const Record& fresh, const Record& stored, bool other_build) {
  const std::vector<std::string> changed = changes(fresh, stored);
  if (changed.empty()) {
    fmt::print(
        stderr, "The same as the stored result{}\n",
        lacks_centers(stored) ? "; the centers were not compared, because runs.csv does not hold them" : "");
    return kSuccess;
  }
  const auto met_limit = [](const Record& record) {
    return record.cut_short || record.outcome == Outcome::out_of_memory;
  };
  const bool is_explained = met_limit(fresh) || met_limit(stored);
  fmt::print(stderr, "This differs from the stored result ({}, {} {}){}{}\n", name_of(stored.outcome),
             stored.minimum ? "value" : "dilation", stored.value(),
             other_build ? ", which is from another build" : "",
             is_explained ? ", as a run that meets a limit may" : "");
  fmt::print(stderr, "Changed: {}\n", io::listed(changed));
  return is_explained ? kSuccess : kInternalError;
}

}  // namespace

int repeat_command(const Arguments& arguments) {
  po::options_description options;
  auto add = options.add_options();
  add("stored", "print the stored result, and run nothing");
  add("instance", po::value<std::string>()->value_name("FILE.json"), "write the row's instance too");
  add_data_option(options);
  const auto values =
      parse(arguments,
            {"nukc repeat DIR RUN [--stored] [--instance FILE.json] [--data FOLDER]",
             "Does one row of DIR/runs.csv again, prints the result with its centers as JSON, and "
             "compares it with\nthe stored one. RUN is the row's id, or enough of its beginning. "
             "DIR stays as it is.\nIt may have been moved, and may hold just runs.csv, provenance.json and "
             "experiment.toml.",
             "nukc repeat demo 3fa9c1 --instance instance.json > solution.json",
             {"DIR", "RUN"}},
            options);
  if (!values) return kSuccess;
  const harness::ResultFolder folder(values->at("DIR").as<std::string>());
  harness::Recovery recovery(folder, data_folders(*values), values->at("RUN").as<std::string>());
  const harness::Plan plan(recovery.experiment());
  const Run& run = plan.runs().back();
  harness::Journal journal(folder.journal_path(), run.key);
  journal.refresh();
  take_table_rows(folder, journal);
  const Record* stored = journal.find(run.key);
  fmt::print(stderr, "{}\n", run_name(run));
  if (values->contains("instance") || !values->contains("stored")) {
    const std::string obstacle =
        recovery.obstacle(values->contains("stored") ? plan.references().back() : run);
    if (!obstacle.empty()) throw InputError(io::printable(obstacle));
  }
  if (values->contains("instance")) {
    const auto& path = values->at("instance").as<std::string>();
    harness::TextMap inputs = run.source->side_paths;
    inputs["file"] = run.source->path;
    for (const auto& [key, input] : inputs) {
      if (std::error_code error; std::filesystem::equivalent(path, input, error)) {
        throw InputError(fmt::format("{} is an input, and is not overwritten", path));
      }
    }
    write_instance(path, harness::load(*run.source, run.seed).instance);
  }
  if (values->contains("stored")) {
    if (stored == nullptr) throw InputError("this run has not been done yet");
    fmt::print("{}", to_line(*stored));
    if (lacks_centers(*stored)) {
      fmt::print(
          stderr,
          "This result is from runs.csv, which has no centers; without --stored they are found again\n");
    }
    return kSuccess;
  }
  const Record fresh = perform_again(plan, run);
  fmt::print("{}", to_line(fresh));
  return stored == nullptr ? kSuccess
                           : compare_with_stored(fresh, *stored, journal.is_from_other_build(*stored));
}

}  // namespace nukc::cli
