#include "harness/plan/experiment_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

constexpr std::uint64_t kExperimentFormatVersion = 1;

std::vector<std::string> keys_for_the_top_only() {
  return {"format_version", "name",         "instances",       "repetitions",         "time_limit",
          "threads",        "memory_limit", "load_time_limit", "reference_time_limit"};
}

void check_top_keys(const Setting& root) {
  if (const Setting* version = root.find("format_version");
      version != nullptr && version->integer(1, UINT64_MAX) > kExperimentFormatVersion) {
    version->fail(fmt::format("format version {} is newer than the {} that this nukc reads; update nukc",
                              version->value, kExperimentFormatVersion));
  }
  if (const Setting* paired = root.find("paired")) paired->fail("paired belongs in an [[instances]] block");
  std::vector<std::string> keys = keys_for_the_top_only();
  keys.insert(keys.end(), {"seeds", "algorithms"});
  root.allow_keys(keys, "key");
}

double memory_in_mb(const Setting& setting) {
  constexpr double kLeastMb = 16;
  constexpr double kMostMb = 1 << 30;
  const std::string text = io::lower_case(io::trim(setting.text()));
  const std::size_t at = std::min(text.find_first_of("kmgt"), text.size());
  const auto amount = io::to_number(io::trim(std::string_view(text).substr(0, at)));
  const std::string ending = at < text.size() ? text.substr(at + 1) : "none";
  if (!amount || !(ending.empty() || ending == "b" || ending == "ib")) {
    setting.fail(
        fmt::format(R"(memory_limit: {} is not a size such as "500M" or "4G")", io::shown(setting.value)));
  }
  const double mb = std::ldexp(*amount, 10 * static_cast<int>(std::string_view("kmgt").find(text[at])) - 10);
  if (!(mb >= kLeastMb && mb <= kMostMb)) {
    setting.fail(fmt::format("memory_limit: {} is not from 16M to 1024T", io::shown(setting.value)));
  }
  return mb;
}

Limits limits_of(const Setting& root) {
  Limits limits;
  for (const Setting& item : root.items) {
    if (item.key == "time_limit") limits.seconds = item.number(kLeastSeconds, kMostSeconds);
    if (item.key == "load_time_limit") limits.load_seconds = item.number(kLeastSeconds, kMostSeconds);
    if (item.key == "reference_time_limit") limits.reference_seconds = item.number(0, kMostSeconds);
    if (item.key == "memory_limit") limits.memory_mb = memory_in_mb(item);
  }
  return limits;
}

std::vector<std::uint64_t> seeds_of(const Setting* setting) {
  if (setting == nullptr) return {1};
  std::vector<std::uint64_t> seeds;
  if (setting->kind == Setting::Kind::list) {
    for (const Setting& seed : setting->choices()) seeds.push_back(seed.integer(0, UINT64_MAX));
  } else {
    seeds.resize(setting->integer(1, kMostRuns));
    std::iota(seeds.begin(), seeds.end(), 1);
  }
  return seeds;
}

void check_block(const Setting& block) {
  if (block.kind != Setting::Kind::table) {
    block.fail("each entry of instances is a table, begun by [[instances]]");
  }
  for (const std::string& key : keys_for_the_top_only()) {
    const Setting* item = block.find(key);
    if (item != nullptr && key != "name") item->fail(key + " belongs above the first [[instances]]");
  }
}

std::vector<Setting> blocks_of(const Setting& instances) {
  std::vector<Setting> blocks;
  for (const Setting& block : instances.choices()) {
    check_block(block);
    std::ranges::move(unpaired(block), std::back_inserter(blocks));
    check_lists_of_single_values(block);
  }
  return blocks;
}

void check_targets(const Setting& table, const Block& block) {
  const Setting* dilation = table.find("dilation");
  if (dilation == nullptr) return;
  for (const Variant& variant : block.variants) {
    if (!variant.options.contains("target")) continue;
    dilation->fail(fmt::format("the dilation is given here, so the algorithm {} cannot have a target for it",
                               io::shown(variant.label)));
  }
}

/// A value at the top that every block replaces would be accepted and ignored.
void check_used(const Setting& root, const std::vector<Setting>& blocks, const char* key) {
  const auto replaces = [&](const Setting& block) { return block.find(key) != nullptr; };
  if (const Setting* common = root.find(key); common != nullptr && std::ranges::all_of(blocks, replaces)) {
    common->fail(fmt::format("{} has no effect here, because each [[instances]] has its own", key));
  }
}

Experiment experiment_in(const std::filesystem::path& path, std::string bytes,
                         const std::filesystem::path& folder, const std::filesystem::path& data_folder) {
  const Setting root = parse_toml(path.string(), std::move(bytes));
  check_top_keys(root);
  Experiment experiment{path.stem().string(), folder.string(), limits_of(root)};
  TextMap common{{"time_limit", fmt::format("{}", experiment.limits.seconds)}, {"threads", "1"}};
  for (const Setting& item : root.items) {
    if (item.key == "name") experiment.name = item.text();
    if (item.key == "repetitions") experiment.repetitions = item.integer(1, kMostRuns);
    if (item.key == "threads") common[item.key] = std::to_string(item.integer(1, kMostThreadsPerRun));
  }
  if (root.find("instances") == nullptr) {
    root.fail(R"(there is no [[instances]] block, with a family or a file)");
  }

  const std::vector<Setting> tables = blocks_of(*root.find("instances"));
  std::vector<Variant> known;
  double runs = 0;
  for (const Setting& table : tables) {
    const auto nearest = [&](const char* key) { return table.find(key) ? table.find(key) : root.find(key); };
    Block block{sources_of(table, data_folder)};
    if (nearest("algorithms") == nullptr) {
      table.fail(R"(no algorithms are named, as in algorithms = ["sharp"])");
    }
    block.variants = variants_of(*nearest("algorithms"), common, folder, known);
    block.place = table.place;
    check_targets(table, block);
    block.seeds = seeds_of(nearest("seeds"));
    runs += static_cast<double>(block.sources.size() * block.variants.size()) *
            static_cast<double>(block.seeds.size() * experiment.repetitions);
    if (runs > kMostRuns) {
      table.fail(fmt::format("this makes more than {} runs; split the experiment", kMostRuns));
    }
    experiment.blocks.push_back(std::move(block));
  }
  check_used(root, tables, "algorithms");
  check_used(root, tables, "seeds");
  return experiment;
}

}  // namespace

Experiment parse_experiment(const std::filesystem::path& path, std::string bytes,
                            const std::filesystem::path& data_folder) {
  const std::filesystem::path folder = std::filesystem::absolute(path).parent_path();
  return experiment_in(path, std::move(bytes), folder,
                       data_folder.empty() ? folder : std::filesystem::absolute(data_folder));
}

Experiment parse_outline(const std::filesystem::path& path, std::string bytes) {
  return experiment_in(path, std::move(bytes), {}, {});
}

}  // namespace nukc::harness
