#include "io/source.hpp"

#include "io/decode.hpp"
#include "io/text.hpp"

namespace nukc::io {

Source::Source(Reading& reading, std::string bytes)
    : reading_(reading), name_(lower_case(reading.name)), content_(std::move(bytes)) {}

bool Source::has_ending(std::string_view endings) const {
  return among_words(std::filesystem::path(name_).extension().string(), endings);
}

std::string_view Source::text() {
  if (!decoded_) {
    content_ = decode_text(reading_, std::move(content_));
    decoded_ = true;
    if (content_.find_first_not_of(" \t\n") == std::string::npos) reading_.fail("the file is empty");
  }
  return content_;
}

const Table& Source::table() {
  if (!table_) table_ = sniff_table(reading_, text());
  return *table_;
}

}  // namespace nukc::io
