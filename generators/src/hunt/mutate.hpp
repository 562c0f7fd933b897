// Random sketches, and the small changes by which the hunt moves between them. Nothing here knows an
// algorithm.
#pragma once

#include "hunt/scope.hpp"
#include "hunt/sketch.hpp"
#include "util/random.hpp"

namespace nukc::generators {

/// A few balls' worth of points, in the scope. `space` is not `any`.
Sketch random_sketch(HuntSpace space, const Scope& scope, Random& random);

/// Groups of clusters of points, at scales far apart, with one group more than there are large balls. Only
/// such instances have an LP that is far from the optimum, and only those need cuts.
Sketch nested_sketch(HuntSpace space, const Scope& scope, Random& random);

/// The sketch after one change or a few, still in the scope.
Sketch mutated(const Sketch& sketch, const Scope& scope, Random& random);

}  // namespace nukc::generators
