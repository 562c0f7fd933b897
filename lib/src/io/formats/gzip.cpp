// gzip around any other format.
#include <zlib.h>

#include <memory>

#include "io/formats/formats.hpp"

namespace nukc::io {
namespace {

constexpr std::string_view kGzipSignature = "\x1F\x8B";

/// Tells zlib to expect the header and checksum of gzip.
constexpr int kGzipWindow = MAX_WBITS + 16;

/// The growth is checked after each block, so a bomb gets no further than this past the limit.
constexpr std::size_t kGzipBlock = 1 << 18;

}  // namespace

bool is_gzip(Source& source) { return source.bytes().starts_with(kGzipSignature); }

void unwrap_gzip(Source& source) {
  const Reading& reading = source.reading();
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::string_view rest = source.bytes();
  std::string bytes;
  std::string block(kGzipBlock, '\0');
  while (true) {
    const std::size_t offered = std::min(rest.size(), kGzipBlock);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(rest.data()));
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    rest.remove_prefix(offered - stream.avail_in);
    const std::size_t used = source.bytes().size() - rest.size();
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) reading.fail("the gzip data is cut short after {} bytes", used);
    if (status != Z_OK && status != Z_STREAM_END) {
      reading.fail("the gzip data is damaged near byte {}: {}", used,
                   stream.msg != nullptr ? stream.msg : "unknown cause");
    }
    const std::size_t made = block.size() - stream.avail_out;
    source.check_growth(bytes.size() + made, used);
    bytes.append(block, 0, made);
    if (status != Z_STREAM_END) continue;
    // Tapes pad with zeros, and `cat` joins several files into one.
    if (rest.find_first_not_of('\0') == std::string_view::npos) break;
    inflateReset(&stream);
  }
  source.unpack(std::move(bytes), source.has_ending(".gz .gzip") ? source.name().stem() : source.name());
}

}  // namespace nukc::io
