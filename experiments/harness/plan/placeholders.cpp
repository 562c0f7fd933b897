#include "harness/plan/placeholders.hpp"

#include <cctype>

#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// The name of the placeholder that begins at `at`; empty if none does.
std::string placeholder_at(std::string_view text, std::size_t at) {
  if (text[at] != '{' || (at > 0 && text[at - 1] == '$')) return "";
  std::size_t end = at + 1;
  while (end < text.size() &&
         (std::isalnum(static_cast<unsigned char>(text[end])) != 0 || text[end] == '_')) {
    ++end;
  }
  if (end == text.size() || text[end] != '}' || io::is_digit(text[at + 1])) return "";
  return std::string(text.substr(at + 1, end - at - 1));
}

}  // namespace

std::vector<std::string> placeholders_in(std::string_view argument) {
  std::vector<std::string> names;
  for (std::size_t at = 0; at < argument.size(); ++at) {
    if (std::string name = placeholder_at(argument, at); !name.empty()) names.push_back(std::move(name));
  }
  return names;
}

std::string fill_placeholders(std::string_view argument, const TextMap& values) {
  std::string filled;
  for (std::size_t at = 0; at < argument.size(); ++at) {
    const std::string name = placeholder_at(argument, at);
    if (name.empty() || !values.contains(name)) {
      filled += argument[at];
    } else {
      filled += values.at(name);
      at += name.size() + 1;
    }
  }
  return filled;
}

}  // namespace nukc::harness
