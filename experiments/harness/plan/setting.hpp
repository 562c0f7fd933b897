// A TOML file as a tree of values that know their line, so that every complaint can name it.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace nukc::harness {

/// Lists in a small file can multiply to more than any memory holds.
inline constexpr std::uint64_t kMostRuns = 10'000'000;

/// Each accessor throws InputError for a value of another kind.
struct Setting {
  enum class Kind { text, number, flag, list, table };

  Kind kind = Kind::table;
  std::string place;           ///< "file.toml, line 3"
  std::string key;             ///< an item has that of its list
  std::string value;           ///< a single value as text
  std::vector<Setting> items;  ///< of a list, or of a table in the file's order
  bool is_float = false;       ///< a number with a point or an exponent, which `value` may not show

  [[noreturn]] void fail(std::string_view cause) const;

  /// Calls `check`, and gives an InputError from it this value's place.
  void blame(const std::function<void()>& check) const;

  /// The same for an [[instances]] table, with the place of the first parameter that the message names.
  void blame_item(const std::function<void()>& check) const;

  /// Whether this item of an [[instances]] table is a parameter of the family or the file.
  [[nodiscard]] bool is_parameter() const;

  /// Null if the table lacks the key.
  [[nodiscard]] const Setting* find(std::string_view name) const;

  /// Fails at a key of the table that is not in `valid`; `what` is the word for it.
  void allow_keys(const std::vector<std::string>& valid, std::string_view what) const;

  /// Fails unless the value is in `valid`.
  void expect_one_of(const std::vector<std::string>& valid, std::string_view what) const;

  /// The items of a list, or else this value alone.
  [[nodiscard]] std::vector<Setting> choices() const;

  /// Calls `visit` with a copy of the table for each combination of its lists' items. The keys in `whole`
  /// stay as they are.
  void for_each_combination(const std::vector<std::string>& whole,
                            const std::function<void(const Setting&)>& visit) const;

  /// Any single value that is not empty.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] double number(double least, double most) const;
  [[nodiscard]] std::uint64_t integer(std::uint64_t least, std::uint64_t most) const;
};

/// `name` is for messages. Throws InputError.
Setting parse_toml(const std::string& name, std::string bytes);

}  // namespace nukc::harness
