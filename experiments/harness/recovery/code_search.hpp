// Finding the folder of the user's functions and commands again, by the content of their files.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "harness/plan/experiment.hpp"
#include "harness/recovery/places.hpp"
#include "harness/store/folder.hpp"

namespace nukc::harness {

struct CodeFolder {
  std::filesystem::path path;

  /// Whether it is the planned folder, is named by the user, or holds the experiment file.
  bool is_sure = false;

  /// The digest that `variant` would have here. None if a file is missing, or if it names no file and the
  /// folder is a mere guess: a command may need its working directory in ways that nothing shows.
  [[nodiscard]] std::optional<std::string> digest_for(const Variant& variant) const;
};

/// The likeliest first.
std::vector<CodeFolder> code_folders(const Experiment& experiment, const Places& places);

/// Points `experiment` to the folder that has the most of its functions and commands as they were, with all
/// that their stored runs imported. Returns the labels of the others.
std::set<std::string> find_code(const ResultFolder& results, const Places& places, Experiment& experiment);

/// For messages: that the code of `variant` was not found, and what to do.
std::string missing_code(const Variant& variant);

}  // namespace nukc::harness
