#include "io/source.hpp"

#include "util/decode.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

bool begins_as_json(std::string_view text) {
  // JSON has no comments, but below one it must not pass for a table.
  Lines lines(text);
  if (lines.next("/#") && (lines.text().starts_with("{\"") || lines.text().starts_with("[{\""))) return true;
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (text.substr(0, 1000).find("\"format_version\"") != std::string_view::npos) return true;
  if (text[first] != '[') return text[first] == '{';
  return text.find_first_not_of(" \t\n", first + 1) == text.find_first_of("[{", first + 1);
}

bool is_json_lines(std::string_view text) {
  Lines lines(text);
  return lines.next() && lines.text().starts_with('{') && lines.text().ends_with('}') && lines.next() &&
         lines.text().starts_with('{');
}

/// Each value keeps its line, for the sake of errors.
std::string json_lines_as_array(std::string_view text) {
  std::string array;
  std::size_t line = 1;
  for (Lines lines(text); lines.next(); line = lines.number()) {
    array += array.empty() ? '[' : ',';
    array.append(lines.number() - line, '\n').append(lines.text());
  }
  return array += ']';
}

}  // namespace

Source::Source(Reading& reading, std::string bytes)
    : reading_(reading), name_(reading.name), content_(std::move(bytes)), file_size_(content_.size()) {}

bool Source::has_ending(std::string_view endings) const {
  return among_words(lower_case(name_.extension().string()), endings);
}

std::string_view Source::text() {
  if (!decoded_) {
    content_ = decode_text(reading_.name, std::move(content_), reading_.data.warnings);
    decoded_ = true;
    if (content_.find_first_not_of(" \t\n") == std::string::npos) reading_.fail("the file is empty");
  }
  return content_;
}

const JsonDocument* Source::json() {
  if (!json_ && (begins_as_json(text()) || reading_.options.format == "json")) {
    if (is_json_lines(text())) {
      json_.emplace(reading_.name, json_lines_as_array(text()));
    } else {
      json_.emplace(reading_.name, text());
    }
  }
  return json_ ? &*json_ : nullptr;
}

const Table& Source::table() {
  if (!table_) {
    table_ = first_row_ ? sample_table(reading_, text(), ',', *first_row_) : sniff_table(reading_, text());
    if (table_->content().empty()) reading_.fail("there is no data");
  }
  return *table_;
}

void Source::unpack(std::string bytes, std::filesystem::path name) {
  if (++layers_ > kMaxPackedLayers) reading_.fail("packed more than the limit of {} times", kMaxPackedLayers);
  content_ = std::move(bytes);
  name_ = std::move(name);
  decoded_ = false;
}

void Source::tabulate(std::string text, std::string_view row_noun, std::size_t first_row) {
  json_.reset();
  content_ = std::move(text);
  decoded_ = true;
  first_row_ = first_row;
  reading_.row_noun = row_noun;
  if (reading_.options.format == "json") reading_.options.format.clear();
}

void Source::check_growth(std::size_t size, std::optional<std::size_t> packed) const {
  if (size > kMaxFileBytes) reading_.fail("unpacks to more than the limit of {} GiB", kMaxFileBytes >> 30);
  if (size > kFreelyUnpackedBytes && size / kMaxGrowth > std::min(packed.value_or(file_size_), file_size_)) {
    reading_.fail(
        "unpacks to over {} MiB and to more than the limit of {} times its size; if you trust it, unpack it "
        "or save it as CSV first",
        kFreelyUnpackedBytes >> 20, kMaxGrowth);
  }
  reading_.require_bytes(size, "unpacking");
}

}  // namespace nukc::io
