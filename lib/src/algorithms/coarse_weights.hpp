#pragma once

#include "core/probe.hpp"

namespace nukc {

/// For a probe with an LP, whose tolerance must cost less than one unit of weight. Larger weights are divided
/// and rounded down, as is the spare weight. Every solution then remains one, so a refutation stands. A cover
/// is measured with the true weights. If it falls short, the probe runs again with the weights rounded up,
/// where any cover is a true one and a refutation proves nothing.
Probe on_coarse_weights(Probe probe, std::function<double(const Problem&)> factor_for);

}  // namespace nukc
