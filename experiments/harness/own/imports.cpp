#include "harness/own/imports.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <cstdlib>
#include <fstream>

#include "harness/python.hpp"
#include "harness/shared_paths.hpp"
#include "util/files.hpp"

namespace nukc::harness {
namespace {

// It is part of the program, because a command may run any Python 3, and needs no package of ours. It notes a
// file before it is read, so a run that fails in the import or is killed later has its files too.
constexpr const char* kImportHook = R"(import os
import sys
from importlib import machinery, import_module
from zipimport import zipimporter

HERE = os.path.dirname(__file__)
STANDARD = os.path.dirname(os.__file__) + os.sep


def note(path):
    try:
        path = os.path.join(os.getcwd(), path)
        if path.startswith(STANDARD) or {"site-packages", "dist-packages"} & set(path.split(os.sep)):
            return False
        status = os.stat(path)
        with open(os.path.join(HERE, "imports"), "ab") as notes:
            notes.write(b"%d %d\0%s\0" % (status.st_mtime_ns, status.st_size, os.fsencode(path)))
        return True
    except OSError:
        return False


def watch(loader, method, attribute):
    original = getattr(loader, method)

    def noting(self, *arguments, **keywords):
        note(getattr(self, attribute))
        return original(self, *arguments, **keywords)
    setattr(loader, method, noting)


def get_code(self, name, original=machinery.SourceFileLoader.get_code):
    """Python takes cached code for current if the source has kept its size and its second."""
    if note(self.path):
        cache = machinery.ModuleSpec(name, self, origin=self.path)
        cache.has_location = True
        if os.path.exists(cache.cached or "") and os.path.getmtime(cache.cached) <= os.path.getmtime(self.path):
            return self.source_to_code(self.get_data(self.path), self.path)
    return original(self, name)


sys.path[:] = [entry for entry in sys.path if entry != HERE]
this = sys.modules.pop(__name__)
try:
    import_module(__name__)  # the one that this one hides
except ModuleNotFoundError:
    pass
finally:
    sys.modules.setdefault(__name__, this)
    machinery.SourceFileLoader.get_code = get_code
    watch(machinery.SourcelessFileLoader, "get_code", "path")
    watch(machinery.ExtensionFileLoader, "create_module", "path")
    watch(zipimporter, "get_code", "archive")
    note(getattr(sys, "argv", [""])[0])
)";

constexpr const char* kChangedInTheRun = "changed";

/// As the hook writes it; empty if there is no such file.
std::string stamp_of(const std::string& path) {
  constexpr std::int64_t kNanosecondsPerSecond = 1'000'000'000;
  struct stat status{};
  if (::stat(path.c_str(), &status) != 0) return "";
  return fmt::format("{} {}", status.st_mtim.tv_sec * kNanosecondsPerSecond + status.st_mtim.tv_nsec,
                     status.st_size);
}

/// Empty if it is no plain file, or cannot be read.
std::string digest_if_readable(const std::filesystem::path& path) {
  try {
    return is_plain_file(path) ? to_hex(digest_of_file(path.string())) : "";
  } catch (const InputError&) {
    return "";
  }
}

/// A library outside of `folder` stays behind when that is moved, and is then more or fewer steps up.
std::filesystem::path place_of_import(const std::filesystem::path& folder, std::string_view file) {
  constexpr std::string_view kUp = "../";
  if (!file.starts_with(kUp) || is_there(folder / file)) return folder / file;
  while (file.starts_with(kUp)) file.remove_prefix(kUp.size());
  std::filesystem::path above = real_path(folder).parent_path();
  while (above.has_relative_path() && !is_there(above / file)) above = above.parent_path();
  return above / file;
}

}  // namespace

void write_import_hook(const std::filesystem::path& workspace) {
  io::write_file(workspace / "sitecustomize.py", kImportHook);
}

void enable_import_hook(const std::filesystem::path& workspace) {
  std::string search_path = workspace.string();
  if (const char* given = std::getenv("PYTHONPATH"); given != nullptr && *given != 0) {
    search_path.append(":").append(given);
  }
  ::setenv("PYTHONPATH", search_path.c_str(), 1);
}

TextMap noted_imports(const std::filesystem::path& workspace, const std::filesystem::path& folder) {
  const std::string our_packages = (python_package_folder() / "").string();
  TextMap imports;
  std::ifstream notes(workspace / "imports");
  for (std::string stamp, path; std::getline(notes, stamp, '\0') && std::getline(notes, path, '\0');) {
    const std::string digest = digest_if_readable(path);
    // What is gone already was a temporary file of the run's own making.
    if (path.starts_with(our_packages) || digest.empty()) continue;
    const std::filesystem::path file(path);
    const auto from_folder =
        (real_path(file.parent_path()) / file.filename()).lexically_relative(real_path(folder));
    std::string& noted = imports[from_folder.string()];
    if (noted != kChangedInTheRun) noted = stamp_of(path) == stamp ? digest : kChangedInTheRun;
  }
  return imports;
}

ImportCheck::ImportCheck(const std::filesystem::path& folder)
    : folder_(folder), has_folder_(is_folder(folder)) {}

std::string ImportCheck::first_changed(const TextMap& imports) {
  if (!has_folder_) return "";
  for (const auto& [file, digest] : imports) {
    const auto [known, is_new] = digests_.try_emplace(file);
    if (is_new) known->second = digest_if_readable(place_of_import(folder_, file));
    if (known->second != digest) return file;
  }
  return "";
}

}  // namespace nukc::harness
