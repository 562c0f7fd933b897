// Places in the plane for points that have none.
#pragma once

#include "frontend/dataset.hpp"

namespace nukc::output {

/// The data's own coordinates if it has at most two, and otherwise a layout of its distances. In a layout
/// near points lie near each other, but lengths are not to scale, so it has no norm.
io::Sketch sketch_or_layout(const io::Dataset& data);

}  // namespace nukc::output
