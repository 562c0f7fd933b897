#pragma once

#include "core/probe.hpp"

namespace nukc {

/// On a metric, centers with a finite dilation if any have one. They lie on clients that can reach a site.
Verdict reach_the_components(const Problem& problem, const Context& context);

}  // namespace nukc
