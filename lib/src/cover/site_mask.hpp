#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "metric/ball_index.hpp"

namespace nukc {

/// Sites go in blocks of consecutive slots, so that one vector instruction serves a whole block. An index
/// keeps near points in near slots, so the sites that cover a client fill few blocks.
inline constexpr Index kBlockSize = 16;

/// The most sites that a working set can have.
inline constexpr std::size_t kMostMaskedSites = std::size_t{kBlockSize} << 16;

inline std::size_t blocks_for(std::size_t sites) { return (sites + kBlockSize - 1) / kBlockSize; }

/// One value for each site of a block.
template <class Value>
struct alignas(kBlockSize * sizeof(Value)) PerSite : std::array<Value, kBlockSize> {};

struct MaskBlock {
  std::uint16_t block;
  std::uint16_t bits;
};

/// A set of sites, such as those that cover one client. No block is listed twice.
using SiteMask = std::vector<MaskBlock>;

template <class Visit>
void for_each_site(MaskBlock entry, const Visit& visit) {
  for (unsigned bits = entry.bits; bits != 0; bits &= bits - 1) {
    visit(entry.block * kBlockSize + static_cast<Index>(std::countr_zero(bits)));
  }
}

/// Collects sites in any order.
class MaskBuilder {
 public:
  explicit MaskBuilder(std::size_t sites) : bits_(blocks_for(sites)), touched_(bits_.size() + 1) {}

  void add(Index site) { add_bits(site / kBlockSize, 1U << (site % kBlockSize)); }
  void add_run(Index begin, Index end);
  void add(const Hits& ball);

  /// Leaves it empty.
  SiteMask take();

 private:
  void add_bits(Index block, unsigned bits) {
    touched_[count_] = static_cast<std::uint16_t>(block);
    count_ += bits_[block] == 0 ? 1 : 0;
    bits_[block] |= bits;
  }

  std::vector<std::uint16_t> bits_;
  std::vector<std::uint16_t> touched_;
  std::size_t count_ = 0;
};

}  // namespace nukc
