#include "cli/hunt_own.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/value_semantic.hpp>
#include <filesystem>

#include "harness/plan/experiment_file.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::cli {
namespace {

using harness::Setting;

/// Ample for two dozen points, also if a compiler has to warm up first.
constexpr const char* kUsualCallSeconds = "10";

Setting flag_setting(const std::string& flag, const std::string& key, const std::string& text) {
  return {Setting::Kind::text, "--" + flag, key, text};
}

/// Splits at blanks outside of single or double quotes, and expands nothing.
Setting command_setting(const std::string& line) {
  Setting command{Setting::Kind::list, "--command", "command"};
  char quote = 0;
  bool is_in_word = false;
  for (const char c : line) {
    const bool separates = quote == 0 && (io::is_blank(c) || c == '\n');
    if (!separates && !is_in_word) command.items.push_back(flag_setting("command", "command", ""));
    is_in_word = !separates;
    if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
      quote = quote == 0 ? c : '\0';
    } else if (is_in_word) {
      command.items.back().value += c;
    }
  }
  if (quote != 0) command.fail("a quote is not closed");
  if (command.items.empty()) command.fail("it is empty");
  return command;
}

/// The value means what it would in an experiment file. What is no TOML is a string.
Setting parameter_setting(const std::string& word) {
  const std::size_t equals = word.find('=');
  Setting plain = flag_setting("param", word.substr(0, equals), word.substr(equals + 1));
  if (equals == std::string::npos || equals == 0) plain.fail(io::shown(word) + " is not NAME=VALUE");
  if (std::ranges::count(harness::kKeysOfOwnAlgorithms, plain.key) > 0) {
    plain.fail(fmt::format("{} cannot be a parameter, since an experiment file means something else by it",
                           plain.key));
  }
  try {
    Setting typed = harness::parse_toml("", "value = " + plain.value).items.at(0);
    typed.place = plain.place;
    typed.key = plain.key;
    return typed;
  } catch (const InputError&) {
    return plain;
  }
}

/// The options as the table of an experiment file, so that both are read alike.
Setting own_prey_table(const po::variables_map& values) {
  const auto text = [&](const char* flag) { return values.at(flag).as<std::string>(); };
  Setting table;
  table.items.push_back(values.contains("python") ? flag_setting("python", "python", text("python"))
                                                  : command_setting(text("command")));
  table.items.push_back(flag_setting("call-limit", "time_limit",
                                     values.contains("call-limit") ? text("call-limit") : kUsualCallSeconds));
  if (values.contains("factor")) table.items.push_back(flag_setting("factor", "factor", text("factor")));
  for (const std::string& word :
       values.contains("param") ? values.at("param").as<Arguments>() : Arguments()) {
    const Setting parameter = parameter_setting(word);
    if (table.find(parameter.key) != nullptr) parameter.fail(io::shown(parameter.key) + " is given twice");
    if (parameter.kind == Setting::Kind::list) parameter.fail("a hunt takes one value, not a list");
    table.items.push_back(parameter);
  }
  return table;
}

std::string outcome_text(const harness::Record& record) {
  if (record.has_solution()) return fmt::format("the dilation {}", record.dilation);
  return fmt::format("no solution ({}: {})", name_of(record.outcome), record.message);
}

}  // namespace

void add_own_prey_options(po::options_description& options) {
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  auto add = options.add_options();
  add("python", text("FILE.py:NAME"), "hunt a function of your own instead");
  add("command", text("WORDS"), "or a command, as in \"./mine {instance}\"");
  add("factor", text("F"), "the factor that you claim for it");
  add("param", po::value<Arguments>()->value_name("NAME=VALUE"), "one of its parameters; repeat it for more");
  add("call-limit", text("S"), "seconds for one call of it (default 10)");
}

std::vector<options::Option> options_of_prey() {
  std::vector<options::Option> handed = options::for_algorithm();
  std::erase_if(handed, [](const options::Option& option) { return !option.in_hunt; });
  return handed;
}

void check_kind_of_prey(const po::variables_map& values) {
  if (values.count("algorithm") + values.count("python") + values.count("command") != 1) {
    throw InputError("give one of --algorithm, --python and --command");
  }
  const bool is_built_in = values.contains("algorithm");
  if (is_built_in && values.at("algorithm").as<std::string>().find(".py") != std::string::npos) {
    throw InputError(
        "--algorithm takes a name from `nukc algorithms`; give a function as --python mine.py:solve");
  }
  Arguments for_built_in{"cuts"};
  for (const options::Option& option : options_of_prey()) for_built_in.push_back(option.dashed());
  for (const std::string& flag : is_built_in ? Arguments{"factor", "param", "call-limit"} : for_built_in) {
    if (!values.contains(flag)) continue;
    throw InputError(
        fmt::format("--{} needs {}", flag, is_built_in ? "--python or --command" : "--algorithm"));
  }
}

std::unique_ptr<OwnPrey> OwnPrey::of(const po::variables_map& values, std::uint64_t seed) {
  if (values.contains("algorithm")) return nullptr;
  std::vector<harness::Variant> known;
  harness::Variant variant =
      variants_of(own_prey_table(values), {{"threads", "1"}}, std::filesystem::current_path(), known).at(0);
  variant.label = values.at(variant.is_function() ? "python" : "command").as<std::string>();
  return std::make_unique<OwnPrey>(variant, seed);
}

OwnPrey::OwnPrey(const harness::Variant& variant, std::uint64_t seed)
    : variant_(variant), caller_(variant, seed, std::filesystem::current_path().string(), {}) {}

OwnAlgorithm OwnPrey::algorithm() {
  return {variant_.label, variant_.factor,
          [this](const Instance& instance, const SolveOptions& limits) { return run(instance, limits); }};
}

Result OwnPrey::run(const Instance& instance, const SolveOptions& limits) {
  const double deadline = harness::now() + limits.time_limit.value_or(kInfinity);
  const auto is_over = [&] {
    return harness::now() > deadline || (limits.interrupt != nullptr && *limits.interrupt);
  };
  harness::Record record;
  try {
    record = caller_(instance, {is_over});
  } catch (const harness::Abandoned&) {
    return {.cut_short = true};
  }
  if (record.outcome == harness::Outcome::unsupported) {
    last_refusal_ = fmt::format("; {} declined with '{}', so try --classes or --space",
                                io::printable(variant_.label), record.message);
    return {.status = Status::unsupported};
  }
  if (!record.has_solution()) throw OwnAlgorithm::Failure(outcome_text(record));
  return {
      .status = Status::feasible, .dilation = record.dilation, .lower_bound = record.lower_bound.value_or(0)};
}

void OwnPrey::warn_unless_repeated(const Finding& finding) {
  // It would take its whole limit once more.
  if (finding.fault.find("no solution (timeout") != std::string::npos) return;
  caller_.forget();
  const harness::Record record = caller_(finding.instance);
  if (record.dilation == finding.prey.dilation) return;
  fmt::print(stderr,
             "warning: in a new process {} gives {} on this instance, so it depends on more than the "
             "instance and the seed\n",
             io::printable(variant_.label), outcome_text(record));
}

}  // namespace nukc::cli
