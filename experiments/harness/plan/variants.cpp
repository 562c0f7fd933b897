// The `algorithms` lists of an experiment file.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/factors.hpp"
#include "frontend/outcomes.hpp"
#include "harness/plan/experiment_file.hpp"
#include "harness/plan/plan.hpp"
#include "options/options.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

using InId = options::Option::InId;

/// Reads the options that are no limits, and fails at the line of one that the algorithm refuses.
SolveOptions options_in(const Setting& table, const std::string& algorithm) {
  SolveOptions parsed{.algorithm = algorithm};
  for (const options::Option& option : options::for_algorithm()) {
    const Setting* item = table.find(option.name);
    if (item == nullptr || option.in_id == InId::as_a_limit) continue;
    const std::string& text = item->text();
    if (option.name == "trace" && text != "true") {
      if (text == "false") continue;
      item->fail("trace is true or false here, and each run writes traces/RUN.jsonl in the result folder");
    }
    item->blame([&] { options::set_option(option.name, text, option.name, parsed); });
  }
  try {
    check_options(parsed);
  } catch (const BadOption& refusal) {
    table.find(refusal.option)->fail(refusal.what());
  }
  if (table.find("master") != nullptr && !algorithm_info(parsed).uses_master) {
    table.find("master")->fail(algorithm + " has no master to choose");
  }
  return parsed;
}

void describe_built_in(const Setting& table, Variant& variant) {
  std::vector<std::string> keys{"name", "command", "python", "label"};
  for (const options::Option& option : options::for_algorithm()) {
    if (option.in_id != InId::never) keys.push_back(option.name);
  }
  table.allow_keys(keys, "option");
  const Setting* name = table.find("name");
  if (name == nullptr) table.fail("an algorithm needs a name, or python or command for one of your own");
  std::vector<std::string> names;
  for (const AlgorithmInfo& info : algorithms()) names.push_back(info.name);
  name->expect_one_of(names, "algorithm");
  const SolveOptions parsed = options_in(table, name->value);
  variant.name = name->value;
  variant.factor = algorithm_info(parsed).factor;
  for (const auto& [key, value] : options::identifying(parsed)) variant.options[key] = value;
}

/// Whether a label shows the option as "+name", after the algorithm that it follows.
bool is_step(const std::string& key, const Variant& variant) {
  const auto option = std::ranges::find(options::for_algorithm(), key, &options::Option::name);
  return !variant.is_external() && option != options::for_algorithm().end() && option->is_flag();
}

bool is_default(const Setting& item, const Variant& variant) {
  static const options::Typed defaults = options::spelled({});
  const bool is_limit = item.key == "time_limit" || item.key == "threads";
  return (variant.is_external() ? item.key == "master" : !is_limit) &&
         item.value == value_of(defaults, item.key);
}

/// `entry` is the table as written, and `table` one of its combinations.
std::string label_of(const Setting& entry, const Setting& table, const Variant& variant) {
  const auto is_axis = [&](const std::string& key) {
    return entry.find(key) != nullptr && entry.find(key)->kind == Setting::Kind::list;
  };
  const Setting* given = table.find("label");
  const Setting* name = table.find("name");
  std::string label = given                   ? given->text()
                      : name                  ? name->text()
                      : variant.is_function() ? variant.function
                                              : variant.command[0];
  if (given != nullptr && is_axis("name")) label += " " + name->value;
  if ((given != nullptr || name != nullptr) && is_axis("python")) label += " " + variant.function;
  for (const options::Option& option : options::for_algorithm()) {
    const std::string& step = option.name;
    const bool is_on =
        (is_step(step, variant) || step == "polish") && value_of(variant.options, step) == "true";
    if (is_on && (given == nullptr || is_axis(step))) label += "+" + step;
  }

  std::vector<std::string> options;
  for (const Setting& item : table.items) {
    const bool describes = item.key == "name" || item.key == "label" || is_step(item.key, variant) ||
                           item.key == "python" || item.key == "command" || item.key == "depends" ||
                           item.key == "factor";
    if (describes || (given == nullptr ? is_default(item, variant) : !is_axis(item.key))) continue;
    options.push_back(fmt::format(" {}={}", item.key, item.value));
  }
  std::ranges::sort(options);
  for (const std::string& option : options) label += option;
  return label;
}

void remember_variant(const Setting& table, const Variant& variant, std::vector<Variant>& known) {
  const std::string identity = identity_of(variant);
  for (const Variant& other : known) {
    const bool is_same = identity_of(other) == identity;
    if (is_same && other.label == variant.label) return;
    if (is_same) {
      table.fail(
          fmt::format("{} and {} are the same algorithm with the same options; for timing, set repetitions",
                      io::shown(other.label), io::shown(variant.label)));
    }
    if (other.label == variant.label) {
      table.fail(
          fmt::format("two algorithms have the label {}; give each its own", io::shown(variant.label)));
    }
  }
  known.push_back(variant);
}

}  // namespace

std::vector<Variant> variants_of(const Setting& list, const TextMap& common,
                                 const std::filesystem::path& folder, std::vector<Variant>& known) {
  std::vector<Variant> variants;
  for (Setting& entry : list.choices()) {
    if (entry.kind != Setting::Kind::table) {
      const Setting name{Setting::Kind::text, entry.place, "name", entry.text()};
      entry.items = {name};
    }
    entry.for_each_combination({"label", "command", "depends", "factor"}, [&](const Setting& table) {
      Variant variant{.options = common};
      if (table.find("python") != nullptr) {
        describe_function(table, folder, variant);
      } else if (table.find("command") != nullptr) {
        describe_program(table, folder, variant);
      } else {
        describe_built_in(table, variant);
      }
      if (const Setting* limit = table.find("time_limit")) {
        variant.options["time_limit"] = fmt::format("{}", limit->number(kLeastSeconds, kMostSeconds));
      }
      if (const Setting* threads = table.find("threads")) {
        variant.options["threads"] = std::to_string(threads->integer(1, kMostThreadsPerRun));
      }
      variant.label = label_of(entry, table, variant);
      remember_variant(table, variant, known);
      variants.push_back(std::move(variant));
    });
  }
  return variants;
}

}  // namespace nukc::harness
