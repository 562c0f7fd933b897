#include "cli/shell_command.hpp"

#include <cerrno>

namespace nukc::cli {
namespace {

std::string shell_word(const std::string& word) {
  constexpr const char* kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@%";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

}  // namespace

std::string shell_command(const std::string& command, const std::vector<std::string>& operands,
                          const po::options_description& options, const po::variables_map& values) {
  std::string line = shell_word(program_invocation_name) + " " + command;
  for (const std::string& operand : operands) {
    const auto& path = values[operand].as<std::string>();
    line += path.starts_with('-') && path != "-" ? " ./" : " ";
    line += shell_word(path);
  }
  for (const auto& option : options.options()) {
    const std::string& name = option->long_name();
    if (!values.contains(name)) continue;
    line += " --" + name;
    if (option->semantic()->max_tokens() == 0) continue;
    const auto& value = values[name].as<std::string>();
    line += value.starts_with('-') ? '=' : ' ';
    line += shell_word(value);
  }
  return line;
}

}  // namespace nukc::cli
