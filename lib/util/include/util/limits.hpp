// What the readers accept. docs/input-formats.md lists these for users.
#pragma once

#include <cstddef>

namespace nukc::io {

inline constexpr std::size_t kMaxFileBytes = std::size_t{8} << 30;
inline constexpr std::size_t kMaxPoints = 100'000'000;
inline constexpr std::size_t kMaxColumns = 100'000;
inline constexpr std::size_t kMaxMatrixPoints = 30'000;
inline constexpr std::size_t kMaxCosts = kMaxMatrixPoints * kMaxMatrixPoints;
inline constexpr std::size_t kMaxClosurePoints = 10'000;
inline constexpr std::size_t kMaxDepth = 64;  ///< of JSON and XML

// Tables of numbers shrink by a factor of 3 to 30, and a bomb by about 1,000. A file that stays small may
// have shrunk by any factor, as a sparse matrix does.
inline constexpr std::size_t kMaxGrowth = 100;
inline constexpr std::size_t kFreelyUnpackedBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxPackedLayers = 3;

/// Up to here Metric::from_matrix checks every triangle.
inline constexpr std::size_t kFullyCheckedPoints = 2'000;

/// How many vertices without an edge a header may declare.
inline constexpr std::size_t kMaxUnlistedVertices = 1'000'000;

}  // namespace nukc::io
