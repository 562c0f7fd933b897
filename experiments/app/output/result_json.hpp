// A result in the format of `nukc solve --json`, which docs/solving.md describes.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "nukc/solve.hpp"

namespace nukc::output {

/// The members that state the question, from "format_version" on. `minimum` is what was found for an
/// objective, and stands where `min` was typed.
std::string setting_json(const Instance& instance, std::string_view metric, std::optional<double> minimum);

/// One line of JSON, with its line end. An infinite dilation or bound is null. `metric` replaces the metric's
/// own name.
std::string result_json(const Instance& instance, std::string_view algorithm, const Result& result,
                        std::string_view metric = {});

}  // namespace nukc::output
