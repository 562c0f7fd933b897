#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nukc {

/// "unknown KIND 'NAME'; did you mean 'NEAREST'?", with the nearest of `valid` by edit distance.
std::string unknown_name(std::string_view kind, std::string_view name, const std::vector<std::string>& valid);

}  // namespace nukc
