// Experiment files, which docs/experiments.md describes. Whatever can be refused is refused here, with its
// line.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/plan/experiment.hpp"
#include "harness/plan/setting.hpp"

namespace nukc::harness {

/// `bytes` are the content of `path`. Patterns start in `data_folder`, or if that is empty beside the file.
/// Throws InputError.
Experiment parse_experiment(const std::filesystem::path& path, std::string bytes,
                            const std::filesystem::path& data_folder);

/// The same without a look at any other file. A source's `file` is still its pattern, and nothing has a path
/// or a digest.
Experiment parse_outline(const std::filesystem::path& path, std::string bytes);

/// The files of a function or a command that decide its results, as seen from `folder`, and their digest.
std::vector<std::string> code_files(const Variant& variant, const std::filesystem::path& folder);
std::string code_digest(const std::vector<std::string>& files, const std::filesystem::path& folder);

// The parts of parsing. For an outline, their folder is empty.

inline constexpr double kLeastSeconds = 1e-6;
inline constexpr double kMostSeconds = 1e9;
inline constexpr std::uint64_t kMostThreadsPerRun = 1024;

/// Warns of a list such as radii = [3, 1], which is a sweep but looks like the one value "3,1".
void check_lists_of_single_values(const Setting& block);

/// The blocks that a block with `paired` stands for, one for each position in its paired lists.
std::vector<Setting> unpaired(const Setting& block);

std::vector<Source> sources_of(const Setting& block, const std::filesystem::path& data_folder);

/// What can be said of a `file` block with single values before the file is read; the readers say the rest.
void check_read_options(const Setting& table, const Source& source);

/// `common` has the options that the top of the file gives to every algorithm. `known` collects the variants
/// of all lists, so that a label means one thing throughout.
std::vector<Variant> variants_of(const Setting& list, const TextMap& common,
                                 const std::filesystem::path& folder, std::vector<Variant>& known);

/// Fill in what only a command or a function has, from its table with single values.
void describe_program(const Setting& table, const std::filesystem::path& folder, Variant& variant);
void describe_function(const Setting& table, const std::filesystem::path& folder, Variant& variant);

/// The keys that both take. Any other is a parameter of the user's.
inline const std::vector<std::string> kKeysOfOwnAlgorithms{"command", "python",  "name",       "label",
                                                           "factor",  "depends", "time_limit", "threads"};

/// What both have. `origin` is the item that names the function or the command.
void describe_own(const Setting& table, const Setting& origin, const std::filesystem::path& folder,
                  Variant& variant);

std::string missing_script(const std::string& script, const std::filesystem::path& folder);

}  // namespace nukc::harness
