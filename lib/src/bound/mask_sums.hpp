#pragma once

#include <span>

#include "cover/site_mask.hpp"

namespace nukc {

// The products of a covering matrix with a vector, in single precision. Each gives the same bits on every
// instruction set.

using SiteValues = std::vector<PerSite<float>>;

/// Replaces each site's value by the sum of the prices of the rows that it covers. Returns the largest.
float collect_prices(std::span<const SiteMask> rows, std::span<const float> prices, SiteValues& values);

/// Replaces each value by (value / largest) to the power of 2^squarings, or by 0 where that is next to
/// nothing. Returns their sum.
float sharpen(SiteValues& values, float largest, int squarings);

/// Adds to each row's cover `factor` times the sum of the values of its sites.
void add_cover(std::span<const SiteMask> rows, const SiteValues& values, float factor,
               std::span<float> cover);

}  // namespace nukc
