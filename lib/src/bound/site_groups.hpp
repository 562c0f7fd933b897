#pragma once

#include "core/context.hpp"

namespace nukc {

/// Sites in groups of the given radius, each named by one of its members. A group is within a distance of a
/// point if any member is. So a ball at a group covers all that it could at any member, and a bound for the
/// groups holds for the sites, at a fraction of the memory. They answer rough_neighbors() alone.
SharedPoints group_sites(const SharedPoints& sites, double radius, const Context& context);

}  // namespace nukc
