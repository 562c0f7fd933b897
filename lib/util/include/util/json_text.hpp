// Pieces of JSON text. Writers stream them, because a document tree takes many times the memory of a large
// instance.
#pragma once

#include <string>
#include <string_view>

namespace nukc::io {

/// In quotes, with escapes. A byte that is not UTF-8 becomes U+FFFD.
std::string json_string(std::string_view text);

/// The shortest text that reads back as the same double; null unless it is finite.
std::string json_number(double value);

template <class Items, class ToJson>
std::string json_array(const Items& items, ToJson to_json) {
  std::string array = "[";
  for (const auto& item : items) {
    if (array.size() > 1) array += ", ";
    array += to_json(item);
  }
  return array += ']';
}

}  // namespace nukc::io
