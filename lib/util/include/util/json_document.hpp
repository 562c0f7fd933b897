// A parsed JSON file as one flat list of tokens. It takes a fraction of the memory of a tree, keeps the JSON
// library out of other files, and gives errors that name the file and the member.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace nukc::io {

enum class JsonKind : std::uint8_t { null, boolean, number, string, array, object };

class JsonDocument {
 public:
  /// A value, as its position among the tokens. The whole document is kRoot.
  using Value = std::size_t;
  static constexpr Value kRoot = 0;

  /// `name` is for messages. Fails on bad syntax and on nesting past the limit.
  JsonDocument(std::string name, std::string_view text);

  [[nodiscard]] JsonKind kind(Value value) const { return tokens_[value].kind; }

  /// Fails if the key occurs twice.
  [[nodiscard]] std::optional<Value> member(Value object, std::string_view key) const;
  [[nodiscard]] std::vector<std::string> keys(Value object) const;
  [[nodiscard]] std::vector<std::pair<std::string_view, Value>> members(Value object) const;

  // Each of these fails if the value is of another kind.
  [[nodiscard]] std::vector<Value> items(Value array) const;
  [[nodiscard]] double number(Value value) const;
  [[nodiscard]] std::uint64_t whole_number(Value value) const;
  [[nodiscard]] const std::string& string(Value value) const;
  [[nodiscard]] bool boolean(Value value) const;

  /// The numbers of an array of arrays, and the length of those. Each must be as long as `width`, or else as
  /// the first. `null` is the number that null stands for, if any.
  [[nodiscard]] std::pair<std::vector<double>, std::size_t> rows(Value array, std::optional<double> null,
                                                                 std::size_t width = 0) const;

  /// A string, or a number as text.
  [[nodiscard]] std::string name(Value value) const;

  /// Fails with the value's path, such as "points[3][1]".
  [[noreturn]] void fail(Value value, std::string_view cause) const;

  /// Fails if "format_version" is there, and is not from 1 to `newest`.
  void check_version(int newest) const;

 private:
  class Builder;

  /// A key is a string token before its value.
  struct Token {
    JsonKind kind = JsonKind::null;
    double number = 0;

    /// A string's position in strings_, one more than that of a long integer's digits, or the token after an
    /// array or object.
    std::size_t link = 0;
  };

  [[nodiscard]] Value after(Value value) const;
  void expect(Value value, JsonKind expected, std::string_view what) const;

  std::string name_;
  std::vector<Token> tokens_;
  std::vector<std::string> strings_;
};

}  // namespace nukc::io
