// The [[instances]] blocks of an experiment file.
#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <map>

#include "generators/families.hpp"
#include "harness/plan/experiment_file.hpp"
#include "harness/shared_paths.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

namespace fs = std::filesystem;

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

/// Reads each file once.
class FileDigests {
 public:
  const std::string& of(const std::string& path, const Setting& origin) {
    std::string& digest = known_[path];
    if (digest.empty()) origin.blame([&] { digest = to_hex(digest_of_file(path)); });
    return digest;
  }

 private:
  std::map<std::string, std::string> known_;
};

/// The readers would look for such a file in the working directory, where no digest guards it.
bool is_no_column(const std::string& name) {
  const std::string ending = io::lower_case(fs::path(name).extension().string());
  return name == "-" || ending == ".csv" || ending == ".tsv" || ending == ".txt" || is_plain_file(name);
}

void find_side_files(const Setting& table, const fs::path& folder, FileDigests& digests, Source& source) {
  for (const char* key : {"sites", "fixed", "weights"}) {
    const Setting* item = table.find(key);
    if (item == nullptr) continue;
    const std::string path = (folder / source.parameters.at(key)).string();
    if (is_plain_file(path)) {
      source.side_paths[key] = path;
      source.side_digests[key] = digests.of(path, *item);
    } else if (item->key != "weights" || is_no_column(item->value)) {
      item->fail(
          fmt::format("{}: there is no file {}; --data names another folder", key, io::printable(path)));
    }
  }
}

}  // namespace

std::vector<Source> sources_of(const Setting& block, const fs::path& data_folder) {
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
    find_side_files(table, data_folder, digests, source);
    const Setting& pattern = *table.find("file");
    for (const std::string& file : matching_files(pattern, data_folder)) {
      source.file = fs::path(file).lexically_normal().string();
      source.path = (data_folder / file).string();
      source.digest = digests.of(source.path, pattern);
      sources.push_back(source);
    }
  });
  return sources;
}

}  // namespace nukc::harness
