#include "harness/recovery/file_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/plan/plan.hpp"
#include "harness/shared_paths.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::harness {

bool has_its_files(const Source& source) {
  return !source.path.empty() && is_plain_file(source.path) &&
         std::ranges::all_of(source.side_paths, [](const auto& side) { return is_plain_file(side.second); });
}

std::string FileSearch::digest_if_readable(const std::string& path) {
  try {
    return digests_.of(path);
  } catch (const InputError&) {
    return "";
  }
}

bool FileSearch::find_sides(const Source& planned, std::size_t side, Source& found) {
  if (side == kSideFileKeys.size()) return source_digest(found) == source_digest(planned);
  const std::string key = kSideFileKeys.at(side);
  found.side_paths.erase(key);
  found.side_digests.erase(key);
  if (find_sides(planned, side + 1, found)) {
    return true;  // there is no such file, or the weights are a column
  }
  if (!planned.parameters.contains(key)) return false;
  for (const auto& path : places_.of_file(planned.parameters.at(key), value_of(planned.side_paths, key))) {
    found.side_paths[key] = path.string();
    found.side_digests[key] = digest_if_readable(path.string());
    if (find_sides(planned, side + 1, found)) return true;
  }
  return false;
}

bool FileSearch::find(Source& source) {
  Source found{.file = source.file, .parameters = source.parameters};
  for (const auto& path : places_.of_file(source.file, source.path)) {
    found.path = path.string();
    found.digest = digest_if_readable(found.path);
    if (!find_sides(source, 0, found)) continue;
    source = found;
    return true;
  }
  return false;
}

std::string FileSearch::obstacle(const Source& source) {
  constexpr const char* kAdvice = "--data FOLDER says where to look";
  if (source.file.empty()) return "";
  if (source.id) {
    std::string names = source.file;
    for (const char* key : kSideFileKeys) {
      if (source.parameters.contains(key)) {
        names += fmt::format(" and its {} {}", key, source.parameters.at(key));
      }
    }
    return fmt::format("cannot find {} with the content that the stored runs had; {}", names, kAdvice);
  }
  std::vector<std::array<std::string, 3>> files{{source.file, source.path, source.digest}};
  for (const auto& [key, path] : source.side_paths) {
    files.push_back({source.parameters.at(key), path, value_of(source.side_digests, key)});
  }
  for (const auto& [name, path, digest] : files) {
    const Paths others = is_plain_file(path) ? Paths{path} : places_.of_file(name, path);
    if (others.empty()) return fmt::format("cannot find {}, which was at {}; {}", name, path, kAdvice);
    if (std::ranges::none_of(others, [&, &planned = digest](const auto& other) {
          return digest_if_readable(other) == planned;
        })) {
      return fmt::format(
          "{} has changed since `nukc run` planned the sweep, or cannot be read, at {}; {} for the original",
          name, others[0].string(), kAdvice);
    }
  }
  return "";
}

}  // namespace nukc::harness
