#include "harness/recovery/code_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/own/imports.hpp"
#include "harness/plan/experiment_file.hpp"
#include "harness/shared_paths.hpp"
#include "harness/store/journal.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

bool holds_experiment_file(const std::filesystem::path& folder, const Places& places) {
  try {
    const Digest copy = digest_of_file((places.result_folder() / "experiment.toml").string());
    // A result folder has only the copy.
    return !is_there(folder / "provenance.json") &&
           std::ranges::any_of(entries_of(folder), [&](const auto& path) {
             return path.extension() == ".toml" && is_plain_file(path) &&
                    digest_of_file(path.string()) == copy;
           });
  } catch (const InputError&) {
    return false;
  }
}

struct OwnCode {
  Variant variant;
  std::set<TextMap> imports;  ///< of its stored runs
};

/// By label.
std::map<std::string, OwnCode> own_code_of(const Experiment& experiment, const ResultFolder& results) {
  std::map<std::string, OwnCode> own;
  for (const Block& block : experiment.blocks) {
    for (const Variant& variant : block.variants) {
      if (variant.is_external()) own[variant.label].variant = variant;
    }
  }
  if (own.empty()) return own;
  // Only the experiment file names the files of `depends`.
  const Experiment outline = is_there(results / "experiment.toml") ? results.stored_outline() : Experiment();
  for (const Block& block : outline.blocks) {
    for (const Variant& variant : block.variants) {
      if (own.contains(variant.label)) own[variant.label].variant.depends = variant.depends;
    }
  }
  Journal journal(results.journal_path());
  journal.refresh();
  const Plan plan(experiment);
  for (const Run& run : plan.runs()) {
    const Record* record = journal.find(run.key);
    if (record != nullptr && run.variant->is_external()) {
      own[run.variant->label].imports.insert(record->imports);
    }
  }
  return own;
}

std::set<std::string> missing_in(const CodeFolder& folder, const std::map<std::string, OwnCode>& own) {
  ImportCheck check(folder.path);
  const auto are_unchanged = [&](const TextMap& imports) { return check.first_changed(imports).empty(); };
  std::set<std::string> missing;
  for (const auto& [label, code] : own) {
    if (folder.digest_for(code.variant) != code.variant.digest ||
        !std::ranges::all_of(code.imports, are_unchanged)) {
      missing.insert(label);
    }
  }
  return missing;
}

}  // namespace

std::optional<std::string> CodeFolder::digest_for(const Variant& variant) const {
  const std::vector<std::string> files = code_files(variant, path);
  if (files.empty() && !is_sure) return std::nullopt;
  try {
    return code_digest(files, path);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::vector<CodeFolder> code_folders(const Experiment& experiment, const Places& places) {
  std::vector<CodeFolder> folders;
  const auto guess = [&](const std::filesystem::path& path) {
    if (is_folder(path)) folders.push_back({real_path(path), holds_experiment_file(path, places)});
  };
  const std::filesystem::path planned = experiment.folder;
  for (const auto& folder : places.data()) guess(folder);
  // A clone uses its own code, even while the original is still there.
  if (!planned.empty() && !experiment.result_folder.empty()) {
    guess(places.result_folder() / planned.lexically_normal().lexically_relative(experiment.result_folder));
  }
  if (is_folder(planned)) folders.push_back({planned, true});
  for (const auto& folder : places.of_folder(planned)) guess(folder);
  for (const auto& folder : places.data()) folders.push_back({folder, true});
  return folders;
}

std::set<std::string> find_code(const ResultFolder& results, const Places& places, Experiment& experiment) {
  const std::map<std::string, OwnCode> own = own_code_of(experiment, results);
  if (own.empty()) return {};
  std::set<std::string> missing;
  for (const auto& [label, code] : own) missing.insert(label);
  std::string best = experiment.folder;
  for (const CodeFolder& folder : code_folders(experiment, places)) {
    std::set<std::string> lacking = missing_in(folder, own);
    if (lacking.size() >= missing.size()) continue;
    missing = std::move(lacking);
    best = folder.path.string();
  }
  // An older plan does not say where it was made. If its code is where it was, it counts as not moved.
  if (experiment.result_folder.empty() && best == experiment.folder && is_folder(best)) return {};
  experiment.folder = best;
  return missing;
}

std::string missing_code(const Variant& variant) {
  return fmt::format(
      "cannot find the code of {} as it was when `nukc run` planned the sweep; --data FOLDER names the "
      "folder of the experiment file, and `nukc run` takes code that has changed",
      io::shown(variant.label));
}

}  // namespace nukc::harness
