// `nukc repeat`: one row of a result folder, once more.
#include <fmt/format.h>

#include <boost/program_options/value_semantic.hpp>

#include "cli/command.hpp"
#include "harness/process/job.hpp"
#include "harness/process/workers.hpp"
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

const Run& run_with_id(const harness::Plan& plan, const std::string& id) {
  std::vector<const Run*> found;
  for (const Run& run : plan.runs()) {
    if (harness::to_hex(run.key).starts_with(id)) found.push_back(&run);
  }
  if (found.size() == 1) return *found.front();
  throw InputError(fmt::format("{} have an id that begins with {}; ids are in the column run of runs.csv",
                               found.empty() ? "no runs" : io::counted(found.size(), "run"), io::shown(id)));
}

Record perform_again(const harness::Plan& plan, const Run& run) {
  Record fresh;
  harness::Workers(plan.experiment(), 1)
      .perform_all(
          {&run}, [&](const Run&, Record record) { fresh = std::move(record); }, [] { return true; });
  if (fresh.outcome == Outcome::bad_input) throw InputError(fresh.message);
  fresh.environment = harness::this_environment().id;
  return fresh;
}

int compare_with_stored(const Record& fresh, const Record& stored, bool other_build) {
  if (fresh.outcome == stored.outcome && fresh.dilation == stored.dilation &&
      fresh.bound() == stored.bound() && fresh.centers == stored.centers) {
    fmt::print(stderr, "The same as the stored result\n");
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
  return is_explained ? kSuccess : kInternalError;
}

}  // namespace

int repeat_command(const Arguments& arguments) {
  po::options_description options;
  auto add = options.add_options();
  add("stored", "print the stored result, and run nothing");
  add("instance", po::value<std::string>()->value_name("FILE.json"), "write the row's instance too");
  const auto values =
      parse(arguments,
            {"nukc repeat DIR RUN [--stored] [--instance FILE.json]",
             "Does one row of DIR/runs.csv again, prints the result with its centers as JSON, and "
             "compares it with\nthe stored one. RUN is the row's id, or enough of its beginning. "
             "DIR stays as it is.",
             "nukc repeat demo 3fa9c1 --instance instance.json > solution.json",
             {"DIR", "RUN"}},
            options);
  if (!values) return kSuccess;
  const harness::ResultFolder folder(values->at("DIR").as<std::string>());
  const auto plan = folder.stored_plan();
  const Run& run = run_with_id(*plan, values->at("RUN").as<std::string>());
  harness::Journal journal(folder.journal_path(), run.key);
  journal.refresh();
  const Record* stored = journal.find(run.key);
  fmt::print(stderr, "{}\n", run_name(run));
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
    return kSuccess;
  }
  const Record fresh = perform_again(*plan, run);
  fmt::print("{}", to_line(fresh));
  return stored == nullptr ? kSuccess
                           : compare_with_stored(fresh, *stored, journal.is_from_other_build(*stored));
}

}  // namespace nukc::cli
