#include "cover/site_mask.hpp"

#include <algorithm>
#include <utility>

#include "util/work.hpp"

namespace nukc {

void MaskBuilder::add_run(Index begin, Index end) {
  while (begin < end) {
    const Index first = begin % kBlockSize;
    const Index length = std::min(end - begin, kBlockSize - first);
    add_bits(begin / kBlockSize, ((1U << length) - 1) << first);
    begin += length;
  }
}

void MaskBuilder::add(const Hits& ball) {
  for (const auto [begin, end] : ball.runs) add_run(begin, end);
  for (const Index slot : ball.slots) add(slot);
  work_done += 4 * ball.runs.size() + 2 * ball.slots.size();
}

SiteMask MaskBuilder::take() {
  // Ascending blocks are kinder to the cache, and where many are in use a pass over all finds that order.
  constexpr std::size_t kDenseShare = 8;
  if (kDenseShare * count_ > bits_.size()) {
    count_ = 0;
    for (std::size_t block = 0; block < bits_.size(); ++block) {
      touched_[count_] = static_cast<std::uint16_t>(block);
      count_ += bits_[block] != 0 ? 1 : 0;
    }
  }
  SiteMask mask(std::exchange(count_, 0));
  for (std::size_t i = 0; i < mask.size(); ++i) mask[i] = {touched_[i], std::exchange(bits_[touched_[i]], 0)};
  work_done += 30 + 3 * mask.size();
  return mask;
}

}  // namespace nukc
