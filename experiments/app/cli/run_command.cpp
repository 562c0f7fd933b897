// `nukc run`, `resume` and `merge`, which all end in a result folder's tables, and the workers behind them.
#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/value_semantic.hpp>

#include "cli/command.hpp"
#include "cli/stop_on_signal.hpp"
#include "cli/sweep_options.hpp"
#include "harness/plan/experiment_file.hpp"
#include "harness/preflight.hpp"
#include "harness/process/workers.hpp"
#include "harness/recovery/recovery.hpp"
#include "nukc/error.hpp"
#include "util/files.hpp"
#include "util/text.hpp"

namespace nukc::cli {
namespace {

using harness::Plan;
using harness::Results;
using harness::Standing;

/// `whole` says whether this command should have left no run missing.
int report_standing(const Standing& standing, const Results& results, bool whole) {
  const std::string table = io::printable((results.folder / "runs.csv").string());
  if (standing.finished > 0) fmt::print("{}", standing.summary);
  std::fflush(stdout);
  fmt::print(stderr, "{} has {} of {}\n", table, standing.finished, io::counted(standing.planned, "run"));
  if (standing.from_other_builds > 0) {
    fmt::print(stderr,
               "warning: {} from another build, marked in other_build; --retry other-build replaces them\n",
               io::counted(standing.from_other_builds, "row"));
  }
  const bool unfinished = whole && !standing.is_complete();
  if (unfinished) fmt::print(stderr, "The sweep is not finished; the same command does the rest\n");
  if (standing.faults > 0) {
    fmt::print(stderr, "nukc: FAULT in {}; see the column fault\n", io::counted(standing.faults, "run"));
    return kInternalError;
  }
  if (standing.unreadable > 0) {
    fmt::print(stderr, "nukc: the instance of {} could not be loaded\n",
               io::counted(standing.unreadable, "run"));
    return kBadInput;
  }
  return unfinished ? kLimitReached : kSuccess;
}

int carry_out(const Plan& plan, Results& results, const po::variables_map& values,
              const harness::SweepOptions& options) {
  const auto array = array_options(values);
  if (values.contains("dry-run")) {
    results.journal.refresh();
    const auto work = part_of(shuffled_work(plan), options.shard);
    const auto backlog = backlog_of(work, plan.experiment(), results.journal, options.retry);
    fmt::print("{}\n", describe_work(work, backlog));
    for (const harness::Run* run : backlog) options.can_do(*run);
    return kSuccess;
  }
  const StopOnSignal signals;
  if (!array) {
    Standing standing = sweep(plan, results, options);
    const bool is_part = options.shard.count > 1;
    if (is_part && !standing.is_complete()) standing.summary.clear();
    return report_standing(standing, results, !is_part || *options.stop);
  }
  const std::optional<Standing> standing = sweep_as_array(plan, results, options, *array);
  if (!standing) return kSuccess;
  if (!standing->is_complete() && !*options.stop) {
    fmt::print(stderr, "Some tasks ended early; their logs are in {}\n", (results.folder / "slurm").string());
  }
  return report_standing(*standing, results, true);
}

bool names_a_file(const Plan& plan) {
  return std::ranges::any_of(plan.references(),
                             [](const harness::Run& run) { return !run.source->file.empty(); });
}

}  // namespace

int run_command(const Arguments& arguments) {
  po::options_description options;
  auto add = options.add_options();
  add("out,o", po::value<std::string>()->value_name("DIR"), "the result folder");
  add("data", po::value<std::string>()->value_name("FOLDER"),
      "where the paths of `file`, `sites`, `fixed` and `weights` start; by default beside the experiment "
      "file");
  add_sweep_options(options);
  const auto values =
      parse(arguments,
            {"nukc run EXPERIMENT.toml --out DIR [options]",
             "Does the runs of an experiment that DIR lacks, each in its own process, writes "
             "DIR/runs.csv,\nand prints ratios and times. After any interruption, give the same "
             "command again.\n\nExit codes: 0 done, 1 a broken guarantee or bound, 2 bad input, 5 "
             "not finished.",
             "nukc run experiments/demo.toml --out demo --jobs 2",
             {"EXPERIMENT"}},
            options);
  if (!values) return kSuccess;
  const auto text = [&](const char* name) {
    return values->contains(name) ? values->at(name).as<std::string>() : "";
  };
  if (!values->contains("out") && !values->contains("dry-run")) throw InputError("--out DIR is missing");
  if (values->contains("data")) check_data_folder(text("data"));
  const std::string content = io::read_file(text("EXPERIMENT"));
  harness::Experiment experiment = harness::parse_experiment(text("EXPERIMENT"), content, text("data"));
  if (values->contains("out")) {
    experiment.result_folder = harness::ResultFolder(text("out")).location().string();
  }
  const Plan plan(std::move(experiment));
  if (values->contains("data") && !names_a_file(plan)) {
    throw InputError(fmt::format("--data has no effect: {} names no file", text("EXPERIMENT")));
  }
  check_functions(plan.experiment());
  if (values->contains("dry-run")) check_budgets(plan.experiment());
  if (!values->contains("out")) {
    array_options(*values);
    const auto work = part_of(shuffled_work(plan), sweep_options(*values, plan).shard);
    fmt::print("{}\n", describe_work(work, work));
    return kSuccess;
  }
  Results results(text("out"));
  harness::SweepOptions sweep = sweep_options(*values, plan);
  sweep.store_plan = [&] { results.folder.store(plan.experiment(), content); };
  return carry_out(plan, results, *values, sweep);
}

int resume_command(const Arguments& arguments) {
  po::options_description options;
  add_data_option(options);
  add_sweep_options(options);
  const auto values =
      parse(arguments,
            {"nukc resume DIR [options]",
             "Does the runs that a result folder lacks, for the experiment as it stood at the last "
             "`nukc run`.\nThe folder may have been moved or cloned, and may hold just runs.csv, "
             "provenance.json and\nexperiment.toml.",
             "nukc resume demo --retry crashed,timeout",
             {"DIR"}},
            options);
  if (!values) return kSuccess;
  Results results(values->at("DIR").as<std::string>());
  harness::Recovery recovery(results.folder, data_folders(*values));
  const Plan plan(recovery.experiment());
  const auto is_own = [](const harness::Run& run) { return run.variant->is_external(); };
  if (values->contains("data") && !names_a_file(plan) && std::ranges::none_of(plan.runs(), is_own)) {
    throw InputError("--data has no effect: the experiment names no file");
  }
  harness::SweepOptions sweep = sweep_options(*values, plan);
  sweep.store_plan = [&] {
    if (recovery.differs_from_stored()) results.folder.store(plan.experiment(), {});
  };
  bool is_hindered = false;
  sweep.can_do = [&](const harness::Run& run) {
    const std::string obstacle = recovery.obstacle(run);
    if (obstacle.empty()) return true;
    results.announce("error", obstacle);
    is_hindered = true;
    return false;
  };
  const int code = carry_out(plan, results, *values, sweep);
  if (!is_hindered || code == kInternalError) return code;
  throw InputError("some runs cannot be done without those files; their stored rows stay as they are");
}

int merge_command(const Arguments& arguments) {
  po::options_description options;
  add_data_option(options);
  const auto values =
      parse(arguments,
            {"nukc merge DIR [--data FOLDER]",
             "Rewrites runs.csv from all results in a folder, and prints ratios and times. It runs "
             "nothing,\nand is safe while a sweep is under way.",
             "nukc merge demo",
             {"DIR"}},
            options);
  if (!values) return kSuccess;
  Results results(values->at("DIR").as<std::string>());
  const harness::Paths data = data_folders(*values);
  // Read before anything is written to a wrong folder. With a plan, the tables need no input.
  const bool has_plan = results.folder.has_plan();
  const harness::Experiment experiment = has_plan && data.empty()
                                             ? results.folder.stored_experiment()
                                             : harness::Recovery(results.folder, data).experiment();
  results.save_table_rows();
  if (!has_plan || !data.empty()) results.folder.store(experiment, {});
  return report_standing(results.publish(), results, false);
}

int worker_command() {
  const StopOnSignal signals;
  harness::serve_as_worker(*StopOnSignal::flag());
  return kSuccess;
}

}  // namespace nukc::cli
