// What `nukc hunt` prints about a result that has a finding, which was written to `path`.
#pragma once

#include <string>

#include "generators/hunt.hpp"

namespace nukc::cli {

std::string hunt_text(const HuntOptions& options, const HuntResult& result, const std::string& path);

/// One line, with the keys that docs/hunt.md lists.
std::string hunt_json(const HuntOptions& options, const HuntResult& result, const std::string& path);

}  // namespace nukc::cli
