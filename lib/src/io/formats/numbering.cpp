#include "io/formats/numbering.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

/// Also lowers the capitals of Latin-1, such as Ö, which in UTF-8 differ from theirs in one bit, and makes
/// no-break spaces plain.
std::string folded_name(std::string_view name) {
  if (name.ends_with(".0") && to_integer(name.substr(0, name.size() - 2))) name.remove_suffix(2);
  std::string folded;
  for (const char c : lower_case(name)) {
    if (c == '\xA0' && folded.ends_with('\xC2')) {
      folded.back() = ' ';
    } else {
      folded += folded.ends_with('\xC3') ? static_cast<char>(c | 0x20) : c;
    }
  }
  return folded;
}

}  // namespace

Index Numbering::number(std::string_view name) {
  const auto [entry, added] = numbers_.try_emplace(std::string(name), names_.size());
  if (added) names_.emplace_back(name);
  return entry->second;
}

std::vector<std::string> Numbering::finish(Reading& reading) {
  if (names_.size() > kMaxPoints) reading.fail("more than the limit of {} points", kMaxPoints);
  std::vector<std::string> twins;
  for (Index number = 0; number < names_.size(); ++number) {
    std::string folded = folded_name(names_[number]);
    if (folded == names_[number]) continue;
    const Index other = numbers_.try_emplace(std::move(folded), number).first->second;
    if (other != number) twins.push_back(shown(names_[number]) + " and " + shown(names_[other]));
  }
  if (!twins.empty()) {
    reading.warn(
        "names that differ only in letter case, in the kind of space or in a final .0 are different places: "
        "{}",
        listed(twins, 3));
  }
  numbers_.clear();
  return std::move(names_);
}

}  // namespace nukc::io
