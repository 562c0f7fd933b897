// Python functions in an experiment file.
#include <fmt/format.h>

#include <algorithm>

#include "harness/plan/experiment_file.hpp"
#include "harness/shared_paths.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// As Python's json module reads it, so that 2 stays an int, 2.0 a float and "2" a string.
std::string argument_json(const Setting& item) {
  const std::string& text = item.text();
  if (item.kind == Setting::Kind::text) return io::json_string(text);
  if (text.ends_with("nan")) return "NaN";
  if (text.ends_with("inf")) return text.starts_with('-') ? "-Infinity" : "Infinity";
  const bool looks_whole = text.find_first_of(".e") == std::string::npos;
  return item.is_float && looks_whole ? text + ".0" : text;
}

}  // namespace

void describe_function(const Setting& table, const std::filesystem::path& folder, Variant& variant) {
  const Setting& python = *table.find("python");
  if (table.find("command") != nullptr) python.fail("give python or command, not both");
  variant.function = python.text();
  const std::size_t colon = variant.function.rfind(':');
  if (colon == std::string::npos || colon == 0 || colon + 1 == variant.function.size()) {
    python.fail(
        fmt::format("{} is not a file and a function in it, as in mine.py:solve", io::shown(python.value)));
  }
  for (const std::string& file : code_files(variant, folder)) {
    if (!folder.empty() && !is_plain_file(folder / file)) python.fail(missing_script(file, folder));
  }

  for (const Setting& item : table.items) {
    if (item.key == "seed" || item.key == "instance") {
      item.fail(fmt::format("{} cannot be a parameter: each call gets its own from the run", item.key));
    }
    if (std::ranges::count(kKeysOfOwnAlgorithms, item.key) == 0) variant.parameters[item.key] = item.text();
  }
  JsonObject arguments;
  for (const auto& [key, value] : variant.parameters) arguments.raw(key, argument_json(*table.find(key)));
  variant.arguments = arguments.str();
  describe_own(table, python, folder, variant);
}

}  // namespace nukc::harness
