// Commands in an experiment file, and what functions share with them.
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "harness/plan/experiment_file.hpp"
#include "harness/plan/placeholders.hpp"
#include "harness/shared_paths.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

bool is_executable(const std::filesystem::path& path) {
  return is_plain_file(path) && ::access(path.c_str(), X_OK) == 0;
}

bool can_start(const std::string& program, const std::filesystem::path& folder) {
  if (program.find('/') != std::string::npos) return is_executable(folder / program);
  const char* const search_path = std::getenv("PATH");
  for (std::string_view rest = search_path != nullptr ? search_path : "/bin:/usr/bin";;) {
    const std::size_t colon = rest.find(':');
    if (is_executable(folder / rest.substr(0, colon) / program)) return true;
    if (colon == std::string_view::npos) return false;
    rest.remove_prefix(colon + 1);
  }
}

bool has_script_ending(const std::filesystem::path& path) {
  return io::among_words(io::lower_case(path.extension().string()),
                         ".py .sh .jl .r .jar .js .rb .pl .m .lua");
}

/// Not every file among the arguments: one may be a log that each run changes. Nor the system's interpreters.
bool is_users_code(const std::filesystem::path& path) {
  if (path.native().starts_with("/usr/bin/") || path.native().starts_with("/bin/")) return false;
  return has_script_ending(path) ? is_plain_file(path) : is_executable(path);
}

bool is_interpreter(const std::string& program) {
  const std::string name = std::filesystem::path(program).filename().string();
  return io::among_words(name.substr(0, name.find_last_not_of("0123456789.") + 1),
                         "python pypy sh bash dash zsh julia Rscript java node ruby perl lua octave");
}

/// Only an interpreter is sure to look for its script here. Another program may find it in a container.
void check_script(const Setting& origin, const std::vector<std::string>& command,
                  const std::filesystem::path& folder) {
  const bool is_interpreted = is_interpreter(command[0]);
  for (std::size_t i = 1; i < command.size(); ++i) {
    const std::string& argument = command[i];
    if (io::among_words(argument, "-c -m -e -cp --eval")) return;  // code or a module, and then its arguments
    if (argument.starts_with('-') || !placeholders_in(argument).empty()) continue;
    const bool is_first = is_interpreted && i == 1 && !command[0].ends_with("java");
    if (!is_first && !has_script_ending(argument)) continue;
    if (is_there(folder / argument) || can_start(argument, folder)) return;
    if (is_interpreted) origin.fail(missing_script(argument, folder));
    fmt::print(stderr, "warning: {}: {}\n", origin.place, missing_script(argument, folder));
    return;
  }
}

void check_startable(const Setting& origin, const std::vector<std::string>& command,
                     const std::filesystem::path& folder) {
  if (!can_start(command[0], folder)) {
    origin.fail(fmt::format("{} is not an executable file in PATH, or a path to one from {}",
                            io::shown(command[0]), folder.string()));
  }
  check_script(origin, command, folder);
}

/// The table's own placeholders with their values. Fails at one that is unknown, and at a key that is unused.
TextMap own_placeholders(const Setting& table) {
  const std::vector<std::string> supplied{"instance", "seed", "time_limit", "threads"};
  std::vector<std::string> keys = kKeysOfOwnAlgorithms;
  std::vector<std::string> valid = supplied;
  for (const Setting& item : table.items) {
    if (std::ranges::count(keys, item.key) == 0) valid.push_back(item.key);
  }
  TextMap values;
  for (const Setting& argument : table.find("command")->items) {
    for (const std::string& name : placeholders_in(argument.value)) {
      if (std::ranges::count(valid, name) == 0) argument.fail(unknown_name("placeholder", name, valid));
      if (std::ranges::count(supplied, name) > 0) continue;
      values[name] = table.find(name)->text();
      keys.push_back(name);
    }
  }
  for (const Setting& item : table.items) {
    if (std::ranges::count(keys, item.key) > 0) continue;
    item.fail(fmt::format("{} A key of your own must stand in the command as {{{}}}",
                          unknown_name("option", io::printable(item.key), keys), io::printable(item.key)));
  }
  return values;
}

}  // namespace

void describe_program(const Setting& table, const std::filesystem::path& folder, Variant& variant) {
  const Setting& command = *table.find("command");
  if (command.kind != Setting::Kind::list || command.items.empty()) {
    command.fail(R"(command is a list of arguments, as in ["python3", "mine.py", "{instance}"])");
  }
  variant.parameters = own_placeholders(table);
  bool names_instance = false;
  for (const Setting& argument : command.items) {
    const std::string& text = argument.kind == Setting::Kind::text ? argument.value : argument.text();
    names_instance = names_instance || std::ranges::count(placeholders_in(text), "instance") > 0;
    variant.command.push_back(fill_placeholders(text, variant.parameters));
  }
  if (!names_instance) variant.command.emplace_back("{instance}");
  if (!folder.empty()) check_startable(command, variant.command, folder);
  describe_own(table, command, folder, variant);
}

std::vector<std::string> code_files(const Variant& variant, const std::filesystem::path& folder) {
  std::vector<std::string> files = variant.command;
  std::erase_if(files, [&](const std::string& argument) { return !is_users_code(folder / argument); });
  const std::string source = variant.function.substr(0, variant.function.rfind(':'));
  if (source.ends_with(".py")) files.push_back(source);
  files.insert(files.end(), variant.depends.begin(), variant.depends.end());
  return files;
}

std::string code_digest(const std::vector<std::string>& files, const std::filesystem::path& folder) {
  std::string digests;
  for (const std::string& file : files) digests += to_hex(digest_of_file((folder / file).string()));
  return to_hex(digest_of(digests));
}

std::string missing_script(const std::string& script, const std::filesystem::path& folder) {
  return fmt::format("there is no script {}", io::printable((folder / script).lexically_normal().string()));
}

void describe_own(const Setting& table, const Setting& origin, const std::filesystem::path& folder,
                  Variant& variant) {
  if (table.find("name") != nullptr && table.find("label") != nullptr) {
    table.find("name")->fail("an algorithm of your own takes a name or a label, not both");
  }
  if (const Setting* depends = table.find("depends")) {
    for (const Setting& file : depends->choices()) {
      variant.depends.push_back(file.text());
      if (!folder.empty()) file.blame([&] { code_digest({file.value}, folder); });
    }
  }
  if (!folder.empty()) {
    origin.blame([&] { variant.digest = code_digest(code_files(variant, folder), folder); });
  }
  variant.name = Variant::kExternal;
  variant.place = origin.place;
  if (const Setting* factor = table.find("factor")) {
    variant.factor = factor->number(1, std::numeric_limits<double>::max());
  }
}

}  // namespace nukc::harness
