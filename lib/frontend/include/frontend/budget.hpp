// Radii, counts and outliers as users type them. A bad one is an InputError.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nukc/instance.hpp"

namespace nukc::io {

/// Radii as "3,1" and counts as "2,10". With one count, empty radii mean 1.
std::vector<BallClass> parse_classes(std::string_view radii, std::string_view counts);

/// "5", or "1%" of `points` rounded down; empty is 0. `points` outliers or more is an error.
std::size_t parse_outliers(std::string_view text, std::size_t points);

/// The number of outliers when "95" points, or "95%" rounded up, must be covered.
std::size_t parse_cover(std::string_view text, std::size_t points);

/// The same two where points have weights, which come to `total`. Both give the weight that may stay
/// uncovered, and take fractions.
double parse_outlier_weight(std::string_view text, double total);
double parse_cover_weight(std::string_view text, double total);

/// Whether a count, or the outliers, are to be least.
bool is_min(std::string_view text);

/// Counts with 0 in the place of "min".
std::string without_min(std::string_view counts);

/// The members "radii", "counts" and "outliers", which is a weight where the points have weights. What
/// `least` asks for is written as "min".
std::string json_budget(const Instance& instance, const std::optional<Objective>& least = {});

}  // namespace nukc::io
