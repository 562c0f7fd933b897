// The [[instances]] blocks of an experiment file.
#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <map>

#include "generators/families.hpp"
#include "harness/plan/experiment_file.hpp"
#include "harness/shared_paths.hpp"
#include "io/text.hpp"
#include "io/values.hpp"
#include "nukc/error.hpp"

namespace nukc::harness {
namespace {

namespace fs = std::filesystem;

bool is_parameter(const Setting& item) {
  return item.key != "family" && item.key != "file" && item.key != "algorithms" && item.key != "seeds";
}

TextMap parameters_of(const Setting& table) {
  TextMap parameters;
  for (const Setting& item : table.items) {
    if (!is_parameter(item)) continue;
    std::string& value = parameters[item.key] = io::trim(item.text());
    if (item.key != "radii" && item.key != "counts") continue;
    value.clear();
    for (const std::string_view part : io::split_list(item.value)) value.append(part).append(",");
    value.pop_back();
  }
  return parameters;
}

/// Calls `check`, and gives its error the line of the parameter that the message begins with.
void blame_parameter(const Setting& table, const std::function<void()>& check) {
  try {
    check();
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    for (std::string_view rest = message; !rest.empty();) {
      std::string_view word = io::take_word(rest);
      word.remove_prefix(std::min(word.find_first_not_of("-'"), word.size()));
      const Setting* item = table.find(word.substr(0, word.find_first_of(":=,'")));
      if (item != nullptr && is_parameter(*item)) item->fail(message);
    }
    table.fail(message);
  }
}

Source family_source(const Setting& table) {
  const Setting& name = *table.find("family");
  std::vector<std::string> names;
  std::vector<std::string> keys{"radii", "counts", "outliers", "family", "algorithms", "seeds"};
  for (const FamilyInfo& family : families()) {
    names.push_back(family.name);
    if (family.name != name.text()) continue;
    for (const ParameterInfo& parameter : family.parameters) keys.push_back(parameter.name);
  }
  name.expect_one_of(names, "family");
  table.allow_keys(keys, name.value + " parameter");
  Source source{.family = name.value, .parameters = parameters_of(table)};
  blame_parameter(table, [&] { check_parameters(source.family, source.parameters); });
  return source;
}

/// What can be said without the file; the readers say the rest.
void check_read_options(const Setting& table, const ReadOptions& options) {
  for (const Setting& item : table.items) {
    if (item.key == "metric_closure" || item.key == "assume_metric") static_cast<void>(item.flag());
    if (item.key == "metric") item.blame([&] { io::parse_norm(item.value); });
    if (item.key == "header") item.expect_one_of({"yes", "no"}, "header");
    if (item.key == "decimal") item.expect_one_of({"point", "comma"}, "decimal");
    if (item.key == "format") {
      item.expect_one_of({"points", "matrix", "edges", "tsplib", "pmed", "npy", "json"}, "format");
    }
    if (item.key == "outliers") item.blame([&] { io::parse_outliers(item.value, UINT32_MAX); });
    if (item.key == "cover") item.blame([&] { io::parse_cover(item.value, UINT32_MAX); });
    if (item.key == "cover" && !options.outliers.empty()) item.fail("give cover or outliers, not both");
  }
  if (options.radii.empty() || options.counts.empty()) return;
  blame_parameter(table, [&] { io::parse_classes(options.radii, options.counts); });
}

/// The files' paths as seen from `folder`, sorted.
std::vector<std::string> matching_files(const Setting& pattern, const fs::path& folder) {
  if (is_plain_file(folder / pattern.text())) return {pattern.value};

  const std::string start = fs::path(pattern.value).is_absolute() ? "" : (folder / "").string();
  std::string escaped;
  for (const char c : start) {
    escaped.append(std::string_view("*?[]{}\\").find(c) != std::string_view::npos, '\\') += c;
  }
  glob_t found{};
  ::glob((escaped + pattern.value).c_str(), GLOB_BRACE, nullptr, &found);
  std::vector<std::string> files;
  for (std::size_t i = 0; i < found.gl_pathc; ++i) {
    if (is_plain_file(found.gl_pathv[i])) files.emplace_back(found.gl_pathv[i] + start.size());
  }
  ::globfree(&found);
  if (files.empty()) {
    pattern.fail(fmt::format("no file matches {}{}", io::shown(pattern.value),
                             start.empty() ? "" : " in " + start + "; --data names another folder"));
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

std::vector<Source> sources_of(const Setting& block, const fs::path& data_folder) {
  std::vector<std::string> file_keys = read_option_names();
  file_keys.insert(file_keys.end(), {"file", "family", "algorithms", "seeds"});
  const bool is_family = block.find("family") != nullptr;
  if (is_family == (block.find("file") != nullptr)) {
    for (const FamilyInfo& family : families()) {
      for (const ParameterInfo& parameter : family.parameters) file_keys.push_back(parameter.name);
    }
    block.allow_keys(file_keys, "key");
    block.fail("an [[instances]] block has either a family or a file");
  }

  std::vector<Source> sources;
  std::map<std::string, std::string> digests;
  block.for_each_combination({"algorithms", "seeds"}, [&](const Setting& table) {
    if (is_family) return sources.push_back(family_source(table));
    table.allow_keys(file_keys, "key");
    Source source{.parameters = parameters_of(table)};
    check_read_options(table, read_options(source));
    const Setting& pattern = *table.find("file");
    for (const std::string& file : matching_files(pattern, data_folder)) {
      source.file = fs::path(file).lexically_normal().string();
      source.path = (data_folder / file).string();
      std::string& digest = digests[source.path];
      if (digest.empty()) pattern.blame([&] { digest = to_hex(digest_of_file(source.path)); });
      source.digest = digest;
      sources.push_back(source);
    }
  });
  return sources;
}

}  // namespace nukc::harness
