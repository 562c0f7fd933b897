// NumPy's .npy format, versions 1 to 3: a Python dictionary that describes the array, then its bytes.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/matrices.hpp"
#include "util/memory.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

struct NpyArray {
  std::string_view type;  ///< such as "<f8"
  bool by_columns = false;
  std::vector<std::size_t> shape;
  std::string_view bytes;
};

/// The text after a key of the header's dictionary.
std::string_view npy_value(const Reading& reading, std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) reading.fail("the .npy header has no '{}'", key);
  return trim(header.substr(colon + 1));
}

NpyArray parse_npy_header(const Reading& reading, std::string_view bytes) {
  if (bytes.size() < 12) reading.fail("the .npy header is cut short");
  const int version = static_cast<unsigned char>(bytes[6]);
  if (version < 1 || version > 3) reading.fail(".npy version {} is not one of 1 to 3", version);
  const std::size_t start = version == 1 ? 10 : 12;
  std::size_t length = 0;
  for (std::size_t at = start; at-- > 8;) length = length << 8 | static_cast<unsigned char>(bytes[at]);
  if (length > bytes.size() - start) reading.fail("the .npy header is cut short");
  const std::string_view header = bytes.substr(start, length);

  NpyArray array{.bytes = bytes.substr(start + length)};
  const std::string_view type = npy_value(reading, header, "descr");
  if (!type.starts_with('\'') && !type.starts_with('"')) {
    reading.fail("an array of records is not an array of numbers");
  }
  array.type = type.substr(1, type.find(type[0], 1) - 1);
  const std::string_view order = npy_value(reading, header, "fortran_order");
  array.by_columns = order.starts_with("True");
  const std::string_view shape = npy_value(reading, header, "shape");
  const std::size_t close = shape.find(')');
  if (!shape.starts_with('(') || close == std::string_view::npos ||
      (!array.by_columns && !order.starts_with("False"))) {
    reading.fail("the .npy header is damaged");
  }
  std::vector<std::string_view> sizes = split_list(shape.substr(1, close - 1));
  if (sizes.back().empty()) sizes.pop_back();
  for (std::string_view size : sizes) {
    if (size.ends_with('L')) size.remove_suffix(1);  // Python 2
    if (!to_integer(size)) reading.fail("the .npy header is damaged: {} is not a size", shown(size));
    array.shape.push_back(*to_integer(size));
  }
  if (array.shape.empty() || array.shape.size() > 2) {
    reading.fail("the array has {} axes; points take one row each", array.shape.size());
  }
  return array;
}

/// IEEE 754's binary16: a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction.
struct Half {
  std::uint16_t bits = 0;

  explicit operator float() const {
    const int exponent = bits >> 10 & 0x1F;
    const int fraction = bits & 0x3FF;
    const float size =
        exponent == 0x1F ? (fraction == 0 ? HUGE_VALF : NAN)
        : exponent == 0  ? static_cast<float>(fraction) * 0x1p-24F
                        : static_cast<float>(fraction + 0x400) * static_cast<float>(1 << exponent) * 0x1p-25F;
    return (bits & 0x8000) != 0 ? -size : size;
  }

  explicit operator double() const { return static_cast<float>(*this); }
};

template <class Number>
Number npy_number(const char* bytes, std::size_t place, bool swap) {
  std::array<char, sizeof(Number)> raw{};
  std::memcpy(raw.data(), bytes + place * sizeof(Number), sizeof(Number));
  if (swap) std::ranges::reverse(raw);
  return std::bit_cast<Number>(raw);
}

template <class Number, class Value = double>
std::vector<Value> npy_rows(const Reading& reading, const NpyArray& array) {
  const std::size_t rows = array.shape[0];
  const std::size_t columns = array.shape.size() == 2 ? array.shape[1] : 1;
  if (rows == 0 || columns == 0) reading.fail("there are no points");
  if (rows > array.bytes.size() / sizeof(Number) / columns ||
      rows * columns * sizeof(Number) != array.bytes.size()) {
    reading.fail("the header promises {} rows of {} numbers of {} bytes, but the file holds {} bytes", rows,
                 columns, sizeof(Number), array.bytes.size());
  }
  const bool swap = array.type[0] == (std::endian::native == std::endian::little ? '>' : '<');
  std::vector<Value> values = large_vector<Value>(rows * columns);
  const char* const bytes = array.bytes.data();
  if (!swap && !array.by_columns) {
    // The usual case, in a loop that vectorizes.
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = static_cast<Value>(npy_number<Number>(bytes, i, false));
    }
    return values;
  }
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column) {
      const std::size_t i = row * columns + column;
      values[i] =
          static_cast<Value>(npy_number<Number>(bytes, array.by_columns ? column * rows + row : i, swap));
    }
  }
  return values;
}

/// The type without its byte order.
std::string_view npy_kind(const NpyArray& array) {
  return array.type.find_first_of("<>|=") == 0 ? array.type.substr(1) : "";
}

/// The types of which a float holds every value.
constexpr std::string_view kNarrowKinds = "f4 f2 i2 u2 i1 u1 b1";

template <class Value>
std::vector<Value> narrow_npy_values(const Reading& reading, const NpyArray& array) {
  const std::string_view kind = npy_kind(array);
  if (kind == "f4") return npy_rows<float, Value>(reading, array);
  if (kind == "f2") return npy_rows<Half, Value>(reading, array);
  if (kind == "i2") return npy_rows<std::int16_t, Value>(reading, array);
  if (kind == "u2") return npy_rows<std::uint16_t, Value>(reading, array);
  if (kind == "i1") return npy_rows<std::int8_t, Value>(reading, array);
  return npy_rows<std::uint8_t, Value>(reading, array);
}

std::vector<double> npy_values(const Reading& reading, const NpyArray& array) {
  const std::string_view kind = npy_kind(array);
  if (among_words(kind, kNarrowKinds)) return narrow_npy_values<double>(reading, array);
  if (kind == "f8") return npy_rows<double>(reading, array);
  if (kind == "i8") return npy_rows<std::int64_t>(reading, array);
  if (kind == "u8") return npy_rows<std::uint64_t>(reading, array);
  if (kind == "i4") return npy_rows<std::int32_t>(reading, array);
  if (kind == "u4") return npy_rows<std::uint32_t>(reading, array);
  reading.fail("the array's type {} is no float or integer of up to 64 bits; save array.astype(float)",
               shown(array.type));
}

/// Whether the array can only be points, and floats hold its numbers.
bool holds_narrow_points(const Reading& reading, const NpyArray& array) {
  return among_words(npy_kind(array), kNarrowKinds) &&
         !among_words(reading.options.format, "matrix adjacency costs") && array.shape.size() == 2 &&
         array.shape[0] != array.shape[1];
}

void read_narrow_points(Reading& reading, const NpyArray& array) {
  std::vector<float> values = narrow_npy_values<float>(reading, array);
  reading.allow_options("an array", "--metric");
  set_point_array(reading, std::move(values), array.shape[1], reading.asked_norm().value_or(Norm::euclidean));
}

}  // namespace

bool is_npy(Source& source) { return source.bytes().starts_with("\x93NUMPY"); }

void read_npy(Source& source) {
  Reading& reading = source.reading();
  const std::string& format = reading.options.format;
  if (!is_npy(source)) reading.fail("this is not a .npy file");
  if (!format.empty() && !among_words(format, "npy points matrix adjacency costs")) {
    reading.fail("this is a .npy file, not {}", format);
  }
  const NpyArray array = parse_npy_header(reading, source.bytes());
  if (holds_narrow_points(reading, array)) return read_narrow_points(reading, array);
  std::vector<double> values = npy_values(reading, array);
  std::size_t rows = array.shape[0];
  if (array.shape.size() == 1 && reading.options.format == "matrix") {
    // SciPy's pdist gives the upper triangle as one vector.
    const Triangle triangle{.upper = true};
    rows = static_cast<std::size_t>(std::sqrt(2.0 * static_cast<double>(rows))) + 1;
    if (triangle.entries(rows) != values.size()) {
      reading.fail("{} numbers are not a triangle of distances", values.size());
    }
    check_matrix_size(reading, rows);
    values = mirror(values, rows, triangle);
  }
  const std::size_t columns = values.size() / rows;
  set_array(reading, std::move(values), rows, columns);
}

}  // namespace nukc::io
