#include "harness/recovery/places.hpp"

#include <algorithm>

#include "harness/shared_paths.hpp"

namespace nukc::harness {
namespace {

namespace fs = std::filesystem;

void add_once(Paths& paths, const fs::path& path) {
  if (std::ranges::count(paths, path) == 0) paths.push_back(path);
}

/// For /a/b/c: a/b/c, b/c and c below each of `roots`, in that order.
void add_endings(Paths& paths, const Paths& roots, const fs::path& path) {
  const fs::path whole = path.lexically_normal().relative_path();
  for (auto first = whole.begin(); first != whole.end(); ++first) {
    fs::path ending;
    for (auto part = first; part != whole.end(); ++part) ending /= *part;
    for (const fs::path& root : roots) add_once(paths, root / ending);
  }
}

}  // namespace

Places::Places(const fs::path& result_folder, const Paths& data) : result_folder_(real_path(result_folder)) {
  for (const fs::path& folder : data) data_.push_back(real_path(folder));
  // The path as typed may lead through a link, and then has other folders above it.
  for (fs::path folder : {result_folder_, fs::absolute(result_folder).lexically_normal()}) {
    for (; folder.has_relative_path(); folder = folder.parent_path()) add_once(around_, folder);
  }
  add_once(around_, fs::current_path());
  add_once(around_, result_folder_.root_path());
}

Paths Places::of_file(const fs::path& name, const fs::path& planned) const {
  Paths paths;
  for (const fs::path& folder : data_) add_once(paths, folder / name);
  if (!planned.empty()) add_once(paths, planned);
  for (const Paths* roots : {&data_, &around_}) {
    add_endings(paths, *roots, planned);
    for (const fs::path& root : *roots) add_once(paths, root / name);
    add_endings(paths, *roots, name);
  }
  std::erase_if(paths, [](const fs::path& path) { return !is_plain_file(path); });
  return paths;
}

Paths Places::of_folder(const fs::path& planned) const {
  Paths paths;
  add_endings(paths, data_, planned);
  add_endings(paths, around_, planned);
  for (const fs::path& folder : around_) add_once(paths, folder);
  std::erase_if(paths, [&](const fs::path& path) { return path == planned || !is_folder(path); });
  return paths;
}

}  // namespace nukc::harness
