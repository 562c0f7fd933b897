#include "harness/plan/setting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "nukc/error.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {

void Setting::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", place, cause)); }

void Setting::blame(const std::function<void()>& check) const {
  try {
    check();
  } catch (const InputError& error) {
    fail(error.what());
  }
}

void Setting::blame_item(const std::function<void()>& check) const {
  try {
    check();
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    for (std::string_view rest = message; !rest.empty();) {
      std::string_view word = io::take_word(rest);
      word.remove_prefix(std::min(word.find_first_not_of("-'"), word.size()));
      const Setting* item = find(word.substr(0, word.find_first_of(":=,'")));
      if (item != nullptr && item->is_parameter()) item->fail(message);
    }
    fail(message);
  }
}

bool Setting::is_parameter() const {
  return key != "family" && key != "file" && key != "algorithms" && key != "seeds";
}

const Setting* Setting::find(std::string_view name) const {
  const auto found = std::ranges::find(items, name, &Setting::key);
  return found == items.end() ? nullptr : &*found;
}

void Setting::allow_keys(const std::vector<std::string>& valid, std::string_view what) const {
  for (const Setting& item : items) {
    if (std::ranges::count(valid, item.key) == 0) {
      item.fail(unknown_name(what, io::printable(item.key), valid));
    }
  }
}

void Setting::expect_one_of(const std::vector<std::string>& valid, std::string_view what) const {
  if (std::ranges::count(valid, text()) == 0) fail(unknown_name(what, io::printable(value), valid));
}

std::vector<Setting> Setting::choices() const {
  if (kind != Kind::list) return {*this};
  if (items.empty()) fail(fmt::format("{} is an empty list, which leaves nothing to run", key));
  return items;
}

void Setting::for_each_combination(const std::vector<std::string>& whole,
                                   const std::function<void(const Setting&)>& visit) const {
  std::vector<std::vector<Setting>> axes;
  std::uint64_t combinations = 1;
  for (const Setting& item : items) {
    axes.push_back(std::ranges::count(whole, item.key) > 0 ? std::vector{item} : item.choices());
    combinations *= axes.back().size();
    if (combinations > kMostRuns) item.fail(fmt::format("the lists make more than {} runs", kMostRuns));
  }
  Setting chosen = *this;
  for (std::uint64_t combination = 0; combination < combinations; ++combination) {
    std::uint64_t rest = combination;
    for (std::size_t i = axes.size(); i-- > 0; rest /= axes[i].size()) {
      chosen.items[i] = axes[i][rest % axes[i].size()];
    }
    visit(chosen);
  }
}

const std::string& Setting::text() const {
  if (kind == Kind::table) fail(fmt::format("{} takes a single value here, not a table", key));
  if (kind == Kind::list) {
    const bool is_budget = key == "radii" || key == "counts";
    fail(fmt::format("{} takes a single value here, not a list{}", key,
                     is_budget ? R"(; write several classes as one string, as in "2,1")" : ""));
  }
  if (io::trim(value).empty()) fail(fmt::format("{} is empty", key));
  return value;
}

bool Setting::flag() const {
  if (text() != "true" && value != "false") {
    fail(fmt::format("{}: {} is not true or false", key, io::shown(value)));
  }
  return value == "true";
}

double Setting::number(double least, double most) const {
  const double result = io::parse_number(text(), fmt::format("{}: {}", place, key));
  if (result < least || result > most) {
    fail(fmt::format("{}: {} is not from {} to {}", key, result, least, most));
  }
  return result;
}

std::uint64_t Setting::integer(std::uint64_t least, std::uint64_t most) const {
  const std::uint64_t result = io::parse_integer(text(), fmt::format("{}: {}", place, key));
  if (result < least || result > most) {
    fail(fmt::format("{}: {} is not from {} to {}", key, result, least, most));
  }
  return result;
}

}  // namespace nukc::harness
