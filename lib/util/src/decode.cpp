#include "util/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>

#include "util/fail.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

using namespace std::string_view_literals;

/// UTF-16 or UTF-32, known by the byte-order mark or else by the zero bytes of the first ASCII characters.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view head = bytes.substr(0, 1024);
  std::size_t zeros[2] = {};
  for (std::size_t at = 0; at < head.size(); ++at) zeros[at % 2] += head[at] == '\0';
  if (zeros[1] > head.size() / 6 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > head.size() / 6 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return nullptr;
}

/// None if the bytes are not in that encoding.
std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  char* from = bytes.data();
  std::size_t left = bytes.size();
  while (left > 0) {
    char block[1 << 14];
    char* to = block;
    std::size_t room = sizeof block;
    iconv(converter.get(), &from, &left, &to, &room);
    if (to == block) return std::nullopt;
    text.append(block, to);
  }
  return text;
}

bool is_utf8(std::string_view text) {
  constexpr std::size_t kBlock = 256;
  while (!text.empty()) {
    const std::string_view block = text.substr(0, kBlock);
    unsigned char bits = 0;
    for (const char c : block) bits |= c;
    std::size_t at = bits < 0x80 ? block.size() : 0;
    while (at < block.size()) {
      const std::size_t length = utf8_length(text.substr(at));
      if (length == 0) return false;
      at += length;
    }
    text.remove_prefix(at);
  }
  return true;
}

/// What is UTF-8 stays, so that a name reads the same throughout a file that was edited in two programs.
std::string with_legacy_bytes_converted(std::string_view bytes) {
  std::array<std::string, 128> characters;
  for (int code = 0x80; code <= 0xFF; ++code) {
    std::string byte(1, static_cast<char>(code));
    const std::string latin1 = {static_cast<char>(0xC0 | code >> 6), static_cast<char>(code & 0xBF)};
    characters[code - 0x80] = code < 0xA0 ? to_utf8(byte, "WINDOWS-1252").value_or(latin1) : latin1;
  }
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    text += length > 0 ? bytes.substr(0, length) : characters[static_cast<unsigned char>(bytes[0]) - 0x80];
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t from = text.find('\r');
  if (from == std::string::npos) return;
  std::size_t to = from;
  while (from < text.size()) {
    // CR CR LF is what a CRLF becomes when Windows writes it in text mode.
    const std::string_view end = std::string_view(text).substr(from);
    from += end.starts_with("\r\r\n") ? 3 : end.starts_with("\r\n") ? 2 : 1;
    text[to++] = '\n';
    const std::size_t length = std::min(text.find('\r', from), text.size()) - from;
    std::char_traits<char>::move(text.data() + to, text.data() + from, length);
    from += length;
    to += length;
  }
  text.resize(to);
}

}  // namespace

std::string decode_text(const std::string& name, std::string bytes, std::vector<std::string>& warnings) {
  if (const char* encoding = wide_encoding(bytes)) {
    auto text = to_utf8(bytes, encoding);
    if (!text) fail_in(name, "", fmt::format("the text begins as {}, but is damaged or cut short", encoding));
    bytes = std::move(*text);
  }
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    fail_in(name, fmt::format("line {}", 1 + std::count(bytes.data(), bytes.data() + zero, '\n')),
            "a zero byte: this is not a text file");
  }
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  std::size_t marks = 0;
  while (std::string_view(bytes).substr(marks).starts_with(kMark)) marks += kMark.size();
  bytes.erase(0, marks);
  if (!is_utf8(bytes)) {
    bytes = with_legacy_bytes_converted(bytes);
    warnings.push_back(name +
                       ": not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8");
  }
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end-of-file mark of DOS
  unify_line_ends(bytes);
  return bytes;
}

}  // namespace nukc::io
