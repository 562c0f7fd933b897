#include "util/simd.hpp"

// After the settings for Highway.
#include "metric/key_kernels.hpp"
#include "metric/norms.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metric/key_kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nukc::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::size_t kLanes = 8;
using Tag = hn::CappedTag<double, kLanes>;
using Doubles = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr hn::Rebind<float, Tag> kNarrowTag;
constexpr std::size_t kWidth = hn::MaxLanes(kTag);

HWY_INLINE Doubles load(const double* values) { return hn::LoadU(kTag, values); }
HWY_INLINE Doubles load(const float* values) { return hn::PromoteTo(kTag, hn::LoadU(kNarrowTag, values)); }

HWY_INLINE Doubles folded(SumOfSquares /*fold*/, Doubles key, Doubles gap) {
  return hn::Add(key, hn::Mul(gap, gap));
}
HWY_INLINE Doubles folded(SumOfMagnitudes /*fold*/, Doubles key, Doubles gap) {
  return hn::Add(key, hn::Abs(gap));
}
HWY_INLINE Doubles folded(LargestMagnitude /*fold*/, Doubles key, Doubles gap) {
  return hn::Max(key, hn::Abs(gap));
}

template <class Fold, class Value, class Other>
HWY_INLINE double key_between(const Value* a, const Other* b, std::size_t dimension) {
  double key = 0;
  std::size_t i = 0;
  if (dimension >= kLanes) {
    Doubles sums[kLanes / kWidth];
    for (Doubles& sum : sums) sum = hn::Zero(kTag);
    for (; i + kLanes <= dimension; i += kLanes) {
      for (std::size_t j = 0; j < kLanes; j += kWidth) {
        sums[j / kWidth] = folded(Fold{}, sums[j / kWidth], hn::Sub(load(a + i + j), load(b + i + j)));
      }
    }
    double lanes[kLanes];
    for (std::size_t j = 0; j < kLanes; j += kWidth) hn::StoreU(sums[j / kWidth], kTag, lanes + j);
    for (const double lane : lanes) key = Fold::fold(key, lane);
  }
  // The bound on j tells the compiler that this loop is short.
  for (std::size_t j = 1; j < kLanes && i < dimension; ++i, ++j) {
    key = Fold::fold(key, Fold::term(double{a[i]} - b[i]));
  }
  return key;
}

template <class Fold, class Value>
double one_key(const void* row, const void* other_row, std::size_t dimension) {
  return key_between<Fold>(static_cast<const Value*>(row), static_cast<const Value*>(other_row), dimension);
}

template <class Fold, class Value>
void many_keys(const void* rows, std::size_t dimension, Index from, std::span<const Index> to, double* keys) {
  const auto* const values = static_cast<const Value*>(rows);
  const Value* const origin = values + from * dimension;
  if (dimension == 2) {
    for (const Index point : to) *keys++ = key_between<Fold>(origin, values + std::size_t{point} * 2, 2);
  } else {
    for (const Index point : to) *keys++ = key_between<Fold>(origin, values + point * dimension, dimension);
  }
}

template <class Fold, class Value>
double center_row(const void* row, std::span<const double> origin, double scale, float* centered) {
  const auto* const values = static_cast<const Value*>(row);
  const std::size_t dimension = origin.size();
  if (dimension < kWidth) {
    for (std::size_t i = 0; i < dimension; ++i) {
      centered[i] = static_cast<float>((values[i] - origin[i]) * scale);
    }
  } else {
    for (std::size_t next = 0; next < dimension; next += kWidth) {
      const std::size_t i = std::min(next, dimension - kWidth);
      const Doubles scaled = hn::Mul(hn::Sub(load(values + i), load(&origin[i])), hn::Set(kTag, scale));
      hn::StoreU(hn::DemoteTo(kNarrowTag, scaled), kNarrowTag, centered + i);
    }
  }
  return key_between<Fold>(values, origin.data(), dimension);
}

template <class Value>
KeyKernels kernels_for(Norm norm) {
  return with_fold(norm, []<class Fold>(Fold) {
    return KeyKernels{one_key<Fold, Value>, many_keys<Fold, Value>, center_row<Fold, Value>};
  });
}

}  // namespace
}  // namespace nukc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nukc {

template <class Value>
KeyKernels key_kernels(Norm norm) {
  return NUKC_DISPATCH(kernels_for<Value>)(norm);
}

template KeyKernels key_kernels<float>(Norm norm);
template KeyKernels key_kernels<double>(Norm norm);

}  // namespace nukc
#endif
