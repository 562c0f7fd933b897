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
              const std::function<void()>& store_plan) {
  harness::SweepOptions options = sweep_options(values, plan);
  options.store_plan = store_plan;
  const auto array = array_options(values);
  if (values.contains("dry-run")) {
    results.journal.refresh();
    const auto work = part_of(shuffled_work(plan), options.shard);
    const auto backlog = backlog_of(work, plan.experiment(), results.journal, options.retry);
    fmt::print("{}\n", describe_work(work, backlog));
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
  if (std::error_code error;
      values->contains("data") && !std::filesystem::is_directory(text("data"), error)) {
    throw InputError(fmt::format("--data: {} is not a folder", io::shown(text("data"))));
  }
  const std::string content = io::read_file(text("EXPERIMENT"));
  const Plan plan(harness::parse_experiment(text("EXPERIMENT"), content, text("data")));
  if (values->contains("data") && std::ranges::all_of(plan.references(), [](const harness::Run& run) {
        return run.source->file.empty();
      })) {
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
  return carry_out(plan, results, *values, [&] { results.folder.store(plan.experiment(), content); });
}

int resume_command(const Arguments& arguments) {
  po::options_description options;
  add_sweep_options(options);
  const auto values =
      parse(arguments,
            {"nukc resume DIR [options]",
             "Does the runs that a result folder lacks, for the experiment as it stood at the last "
             "`nukc run`.",
             "nukc resume demo --retry crashed,timeout",
             {"DIR"}},
            options);
  if (!values) return kSuccess;
  Results results(values->at("DIR").as<std::string>());
  return carry_out(*results.folder.stored_plan(), results, *values, [] {});
}

int merge_command(const Arguments& arguments) {
  const auto values =
      parse(arguments,
            {"nukc merge DIR",
             "Rewrites runs.csv from all results in a folder, and prints ratios and times. It runs "
             "nothing,\nand is safe while a sweep is under way.",
             "nukc merge demo",
             {"DIR"}},
            {});
  if (!values) return kSuccess;
  Results results(values->at("DIR").as<std::string>());
  static_cast<void>(results.folder.stored_plan());  // before anything is written to a wrong folder
  return report_standing(results.publish(), results, false);
}

int worker_command() {
  const StopOnSignal signals;
  harness::serve_as_worker(*StopOnSignal::flag());
  return kSuccess;
}

}  // namespace nukc::cli
