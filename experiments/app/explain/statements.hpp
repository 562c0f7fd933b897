// What the paper says about each step, in this project's words. docs/paper-map.md has the same numbers.
#pragma once

#include <string_view>

namespace nukc::explain {

struct Statement {
  const char* source = "";
  const char* text = "";
};

/// By a key such as "cut inner" or "instance contracted". It is empty for a step that has none.
Statement statement_on(std::string_view key);

}  // namespace nukc::explain
