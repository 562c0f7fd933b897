// The `algorithms` lists of an experiment file.
#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "harness/plan/experiment_file.hpp"
#include "harness/plan/plan.hpp"
#include "options/option_checks.hpp"
#include "options/options.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

/// An algorithm that does not take one of these has no entry for it, which would change the ids of its runs.
void describe_extra_balls_and_net(const Setting& table, const AlgorithmInfo& info, Variant& variant) {
  std::size_t allowed = 0;
  if (const Setting* extra_balls = table.find("extra_balls")) {
    allowed = extra_balls->integer(0, SIZE_MAX);
    extra_balls->blame([&] { options::check_extra_balls(extra_balls->key, allowed, info); });
  }
  if (info.uses_extra_balls) variant.options["extra_balls"] = std::to_string(allowed);
  if (const Setting* net = table.find("net")) {
    const double fraction = io::parse_number(net->text(), net->place + ": net");
    net->blame([&] { options::check_net(net->key, fraction, info); });
    variant.options["net"] = fmt::format("{}", fraction);
  }
}

void describe_built_in(const Setting& table, Variant& variant) {
  std::vector<std::string> keys{"name", "command", "python", "label"};
  for (const options::Option& option : options::for_algorithm()) {
    // The name gives the algorithm, and the experiment the seeds.
    if (option.name != "algorithm" && option.name != "seed") keys.push_back(option.name);
  }
  table.allow_keys(keys, "option");
  const Setting* name = table.find("name");
  if (name == nullptr) table.fail("an algorithm needs a name, or python or command for one of your own");
  std::vector<std::string> names;
  for (const AlgorithmInfo& info : algorithms()) names.push_back(info.name);
  name->expect_one_of(names, "algorithm");
  const AlgorithmInfo& info = *std::ranges::find(algorithms(), name->value, &AlgorithmInfo::name);
  variant.name = info.name;
  variant.factor = info.factor;

  const bool polish = table.find("polish") != nullptr && table.find("polish")->flag();
  variant.options["polish"] = polish ? "true" : "false";
  // An entry for false would change the ids of stored runs.
  if (table.find("fill") != nullptr && table.find("fill")->flag()) variant.options["fill"] = "true";
  if (info.uses_master) variant.options["master"] = "simplex";
  if (const Setting* master = table.find("master")) {
    master->expect_one_of({"simplex", "ellipsoid"}, "master");
    if (!info.uses_master) master->fail(info.name + " has no master to choose");
    variant.options["master"] = master->value;
  }
  if (const Setting* iterations = table.find("iterations")) {
    if (!polish && !info.uses_iterations) {
      iterations->fail(
          fmt::format("iterations is for local-search and polishing, not for plain {}", info.name));
    }
    variant.options["iterations"] = std::to_string(iterations->integer(0, UINT64_MAX));
  }
  if (const Setting* target = table.find("target")) {
    variant.options["target"] = fmt::format("{}", target->number(0, std::numeric_limits<double>::max()));
  }
  describe_extra_balls_and_net(table, info, variant);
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
  const auto is_step = [&](const std::string& key) {
    return (key == "fill" && !variant.is_external()) || key == "polish";
  };
  for (const std::string step : {"fill", "polish"}) {
    if (is_step(step) && value_of(variant.options, step) == "true" && (given == nullptr || is_axis(step))) {
      label += "+" + step;
    }
  }

  std::vector<std::string> options;
  for (const Setting& item : table.items) {
    const bool describes = item.key == "name" || item.key == "label" ||
                           (is_step(item.key) && !variant.is_external()) || item.key == "python" ||
                           item.key == "command" || item.key == "depends" || item.key == "factor";
    const bool is_default = (item.key == "master" && item.value == "simplex") ||
                            (item.key == "extra_balls" && item.value == "0" && !variant.is_external());
    if (describes || (given == nullptr ? is_default : !is_axis(item.key))) continue;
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
