#include "harness/plan/input_files.hpp"

#include <fmt/format.h>
#include <fnmatch.h>
#include <glob.h>

#include <algorithm>

#include "harness/digest.hpp"
#include "harness/shared_paths.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// The paths as seen from `folder`, sorted.
std::vector<std::string> files_matching(const std::string& pattern, const std::filesystem::path& folder) {
  if (is_plain_file(folder / pattern)) return {pattern};

  const std::string start = std::filesystem::path(pattern).is_absolute() ? "" : (folder / "").string();
  std::string escaped;
  for (const char c : start) {
    escaped.append(std::string_view("*?[]{}\\").find(c) != std::string_view::npos, '\\') += c;
  }
  glob_t found{};
  ::glob((escaped + pattern).c_str(), GLOB_BRACE, nullptr, &found);
  std::vector<std::string> files;
  for (std::size_t i = 0; i < found.gl_pathc; ++i) {
    if (is_plain_file(found.gl_pathv[i])) files.emplace_back(found.gl_pathv[i] + start.size());
  }
  ::globfree(&found);
  if (files.empty()) {
    throw InputError(fmt::format("no file matches {}{}", io::shown(pattern),
                                 start.empty() ? "" : " in " + start + "; --data names another folder"));
  }
  std::ranges::sort(files);
  return files;
}

/// The readers would look for such a file in the working directory, where no digest guards it.
bool is_no_column(const std::string& name) {
  const std::string ending = io::lower_case(std::filesystem::path(name).extension().string());
  return name == "-" || ending == ".csv" || ending == ".tsv" || ending == ".txt" || is_plain_file(name);
}

}  // namespace

bool pattern_matches(const std::string& pattern, const std::string& file) {
  const std::string normal = std::filesystem::path(pattern).lexically_normal().string();
  if (normal == file || ::fnmatch(normal.c_str(), file.c_str(), FNM_PATHNAME | FNM_PERIOD) == 0) return true;
  // fnmatch knows no braces, so each choice in the innermost pair is tried in their place.
  const std::size_t close = pattern.find('}');
  const std::size_t open = close == std::string::npos ? close : pattern.rfind('{', close);
  for (std::size_t start = open, end = 0; start < close; start = end) {
    end = pattern.find_first_of(",}", start + 1);
    const std::string choice = pattern.substr(start + 1, end - start - 1);
    if (pattern_matches(std::string(pattern).replace(open, close - open + 1, choice), file)) return true;
  }
  return false;
}

const std::string& FileDigests::of(const std::string& path) {
  std::string& digest = known_[path];
  if (digest.empty()) digest = to_hex(digest_of_file(path));
  return digest;
}

void add_side_file(const std::string& key, const std::filesystem::path& folder, FileDigests& digests,
                   Source& source) {
  if (!source.parameters.contains(key)) return;
  const std::string path = (folder / source.parameters.at(key)).string();
  if (is_plain_file(path)) {
    source.side_paths[key] = path;
    source.side_digests[key] = digests.of(path);
  } else if (key != "weights" || is_no_column(source.parameters.at(key))) {
    throw InputError(
        fmt::format("{}: there is no file {}; --data names another folder", key, io::printable(path)));
  }
}

std::vector<Source> sources_matching(const Source& outline, const std::filesystem::path& folder,
                                     FileDigests& digests) {
  std::vector<Source> sources;
  for (const std::string& file : files_matching(outline.file, folder)) {
    Source& source = sources.emplace_back(outline);
    source.file = std::filesystem::path(file).lexically_normal().string();
    source.path = (folder / file).string();
    source.digest = digests.of(source.path);
  }
  return sources;
}

}  // namespace nukc::harness
