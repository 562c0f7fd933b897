// The [[instances]] blocks of an experiment file.
#include <algorithm>
#include <iterator>

#include "generators/families.hpp"
#include "harness/plan/experiment_file.hpp"
#include "harness/plan/input_files.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

TextMap parameters_of(const Setting& table) {
  TextMap parameters;
  for (const Setting& item : table.items) {
    if (!item.is_parameter()) continue;
    std::string& value = parameters[item.key] = io::trim(item.text());
    if (item.key != "radii" && item.key != "counts") continue;
    value.clear();
    for (const std::string_view part : io::split_list(item.value)) value.append(part).append(",");
    value.pop_back();
  }
  return parameters;
}

Source family_source(const Setting& table) {
  const Setting& name = *table.find("family");
  std::vector<std::string> names;
  std::vector<std::string> keys{"radii", "counts", "outliers", "family", "algorithms", "seeds", "paired"};
  for (const ParameterInfo& parameter : extra_parameters()) keys.push_back(parameter.name);
  for (const FamilyInfo& family : families()) {
    names.push_back(family.name);
    if (family.name != name.text()) continue;
    for (const ParameterInfo& parameter : family.parameters) keys.push_back(parameter.name);
  }
  name.expect_one_of(names, "family");
  table.allow_keys(keys, name.value + " parameter");
  Source source{.family = name.value, .parameters = parameters_of(table)};
  table.blame_item([&] { check_parameters(source.family, source.parameters); });
  return source;
}

}  // namespace

std::vector<Source> sources_of(const Setting& block, const std::filesystem::path& data_folder) {
  std::vector<std::string> file_keys = read_option_names();
  file_keys.insert(file_keys.end(), {"file", "family", "algorithms", "seeds", "paired"});
  const bool is_family = block.find("family") != nullptr;
  if (is_family == (block.find("file") != nullptr)) {
    for (const FamilyInfo& family : families()) {
      for (const ParameterInfo& parameter : family.parameters) file_keys.push_back(parameter.name);
    }
    for (const ParameterInfo& parameter : extra_parameters()) file_keys.push_back(parameter.name);
    block.allow_keys(file_keys, "key");
    block.fail("an [[instances]] block has either a family or a file");
  }

  std::vector<Source> sources;
  FileDigests digests;
  block.for_each_combination({"algorithms", "seeds"}, [&](const Setting& table) {
    if (is_family) return sources.push_back(family_source(table));
    table.allow_keys(file_keys, "key");
    Source source{.parameters = parameters_of(table)};
    check_read_options(table, source);
    const Setting& pattern = *table.find("file");
    source.file = pattern.text();
    if (data_folder.empty()) return sources.push_back(source);
    for (const char* key : kSideFileKeys) {
      if (const Setting* item = table.find(key)) {
        item->blame([&] { add_side_file(key, data_folder, digests, source); });
      }
    }
    pattern.blame([&] {
      std::ranges::move(sources_matching(source, data_folder, digests), std::back_inserter(sources));
    });
  });
  return sources;
}

}  // namespace nukc::harness
