#include "metric/path_length.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace nukc {
namespace {

constexpr int kLeastExponent = -1074;
constexpr int kWordBits = 64;

/// mantissa · 2^(kLeastExponent + shift).
struct Digits {
  std::uint64_t mantissa;
  int shift;
};

Digits digits_of(double length) {
  constexpr int kFractionBits = 52;
  constexpr std::uint64_t kLeadingOne = std::uint64_t{1} << kFractionBits;
  const auto bits = std::bit_cast<std::uint64_t>(std::abs(length));
  const auto exponent = static_cast<int>(bits >> kFractionBits);
  return exponent == 0 ? Digits{bits, 0} : Digits{bits % kLeadingOne + kLeadingOne, exponent - 1};
}

void add_with_carry(std::span<std::uint64_t> words, std::size_t at, std::uint64_t amount) {
  for (; amount != 0; --at) amount = (words[at] += amount) < amount ? 1 : 0;
}

double nearest_double(std::span<const std::uint64_t> words) {
  const auto is_set = [](std::uint64_t word) { return word != 0; };
  const std::span<const std::uint64_t> used(std::ranges::find_if(words, is_set), words.end());
  if (used.empty()) return 0;
  const int unused = std::countl_zero(used[0]);
  std::uint64_t top = used[0] << unused;
  if (used.size() > 1) {
    if (unused > 0) top |= used[1] >> (kWordBits - unused);
    // The last bit is below a double's, and tells a tie from what lies just above one.
    if (used[1] << unused != 0 || std::ranges::any_of(used.subspan(2), is_set)) top |= 1;
  }
  return std::ldexp(static_cast<double>(top),
                    kLeastExponent + kWordBits * static_cast<int>(used.size() - 1) - unused);
}

}  // namespace

WidePathLength WidePathLength::plus(double length) const {
  WidePathLength sum = *this;
  const auto [mantissa, shift] = digits_of(length);
  const std::size_t word = kWords - 1 - shift / kWordBits;
  const int offset = shift % kWordBits;
  add_with_carry(sum.words, word, mantissa << offset);
  if (offset > 0) add_with_carry(sum.words, word - 1, mantissa >> (kWordBits - offset));
  sum.value = nearest_double(sum.words);
  return sum;
}

bool has_short_sums(std::size_t vertices, std::span<const Edge> edges) {
  // Below 2¹⁰⁵ units, the two rounding errors that plus() adds up are below 2⁵³ units together, so that their
  // sum is exact. One bit is left for a step beyond the longest path.
  constexpr int kExactBits = 104;
  double total = 0;
  double longest = 0;
  int unit = std::numeric_limits<int>::max();
  for (const Edge& edge : edges) {
    if (edge.length == 0) continue;
    total += edge.length;
    longest = std::max(longest, edge.length);
    const auto [mantissa, shift] = digits_of(edge.length);
    unit = std::min(unit, kLeastExponent + shift + std::countr_zero(mantissa));
  }
  return total == 0 ||
         std::min(total, longest * static_cast<double>(vertices)) < std::ldexp(1, unit + kExactBits);
}

}  // namespace nukc
