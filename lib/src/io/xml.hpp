// XML as a stream of elements. It keeps Expat out of other files.
#pragma once

#include <functional>
#include <string_view>

#include "io/reading.hpp"

namespace nukc::io {

/// Names come without the prefix of their namespace.
struct XmlTag {
  std::string_view name;
  std::size_t line = 0;
  const char** attributes = nullptr;

  /// Empty if there is none.
  [[nodiscard]] std::string_view attribute(std::string_view wanted) const;
};

/// Calls `open` where an element begins, and `close` with its name and its text after the last tag where it
/// ends. Fails on bad syntax, on deep nesting and on entities of the file's own, as of `member` if that is
/// the name in an archive.
void parse_xml(const Reading& reading, std::string_view member, std::string_view text,
               const std::function<void(const XmlTag&)>& open,
               const std::function<void(std::string_view, std::string_view)>& close = {});

}  // namespace nukc::io
