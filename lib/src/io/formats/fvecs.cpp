// The vectors of the benchmarks for nearest-neighbor search. Each is its dimension in four bytes, and then
// floats (.fvecs), integers (.ivecs) or bytes (.bvecs), all with the least significant byte first.
#include <bit>
#include <cmath>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "util/limits.hpp"
#include "util/memory.hpp"

namespace nukc::io {
namespace {

constexpr std::size_t kVecsWord = 4;

std::uint32_t vecs_word(std::string_view bytes, std::size_t at) {
  std::uint32_t word = 0;
  for (std::size_t i = 0; i < kVecsWord; ++i) {
    word |= std::uint32_t{static_cast<unsigned char>(bytes[at + i])} << 8 * i;
  }
  return word;
}

/// 0 unless the bytes begin with a dimension.
std::size_t vecs_dimension(std::string_view bytes) {
  const std::size_t dimension = bytes.size() < kVecsWord ? 0 : vecs_word(bytes, 0);
  return dimension <= kMaxColumns ? dimension : 0;
}

template <class Value, class Convert>
void read_vectors(Reading& reading, std::string_view bytes, std::size_t width, Convert convert) {
  const std::size_t dimension = vecs_dimension(bytes);
  if (dimension == 0) reading.fail("the file does not begin with a dimension from 1 to {}", kMaxColumns);
  const std::size_t stride = kVecsWord + dimension * width;
  std::vector<Value> values;
  reserve_large(values, bytes.size() / stride * dimension);
  for (std::size_t at = 0; at < bytes.size(); at += stride) {
    const auto fail = [&](std::string_view cause) {
      reading.fail_at(fmt::format("vector {}", at / stride + 1), cause);
    };
    if (bytes.size() - at < stride) fail("the file is cut short");
    if (vecs_word(bytes, at) != dimension) {
      fail(fmt::format("{} dimensions, but the first has {}", vecs_word(bytes, at), dimension));
    }
    for (std::size_t i = 0; i < dimension; ++i) values.push_back(convert(at + kVecsWord + i * width));
  }
  set_point_array(reading, std::move(values), dimension, reading.asked_norm().value_or(Norm::euclidean));
}

}  // namespace

bool is_fvecs(Source& source) {
  if (source.has_ending(".fvecs .ivecs .bvecs")) return true;
  const std::string_view bytes = source.bytes();
  const std::size_t dimension = vecs_dimension(bytes);
  const std::size_t stride = kVecsWord * (dimension + 1);
  if (dimension == 0 || bytes.size() % stride != 0 || bytes.size() == stride) return false;
  for (std::size_t at = 0; at < bytes.size(); at += kVecsWord) {
    // The integers of .ivecs have the same frame, and would be subnormal floats.
    const std::uint32_t word = vecs_word(bytes, at);
    if (at % stride == 0 ? word != dimension : std::fpclassify(std::bit_cast<float>(word)) == FP_SUBNORMAL) {
      return false;
    }
  }
  return true;
}

void read_fvecs(Source& source) {
  Reading& reading = source.reading();
  reading.allow_options("a file of vectors", "--metric");
  const std::string_view bytes = source.bytes();
  if (source.has_ending(".bvecs")) {
    read_vectors<float>(reading, bytes, 1,
                        [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); });
  } else if (source.has_ending(".ivecs")) {
    read_vectors<double>(reading, bytes, kVecsWord,
                         [&](std::size_t at) { return static_cast<std::int32_t>(vecs_word(bytes, at)); });
  } else {
    read_vectors<float>(reading, bytes, kVecsWord,
                        [&](std::size_t at) { return std::bit_cast<float>(vecs_word(bytes, at)); });
  }
}

}  // namespace nukc::io
