#pragma once

#include <cstddef>
#include <span>

#include "nukc/metric.hpp"

namespace nukc {

/// The vector code for exact keys. A *row* is one point's coordinates, as floats or doubles. All arithmetic
/// is in double precision, and long rows are folded in eight fixed lanes, so the bits depend neither on the
/// rows' type nor on the instruction set.
struct KeyKernels {
  double (*key)(const void* row, const void* other_row, std::size_t dimension);

  /// `rows` holds one after another.
  void (*keys)(const void* rows, std::size_t dimension, Index from, std::span<const Index> to, double* keys);

  /// Writes (row − origin) · scale, and returns the key between the row and the origin.
  double (*center)(const void* row, std::span<const double> origin, double scale, float* centered);
};

/// For rows of float or double.
template <class Value>
KeyKernels key_kernels(Norm norm);

}  // namespace nukc
