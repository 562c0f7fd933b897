#include "harness/digest.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <xxhash.h>

#include <charconv>
#include <memory>
#include <new>

#include "harness/posix.hpp"
#include "util/files.hpp"

namespace nukc::harness {

Digest digest_of(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

Digest digest_of_file(const std::string& path) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(), XXH3_freeState);
  if (!state) throw std::bad_alloc();
  io::retry_if_stale([&] {
    const Descriptor file = open_file(path, O_RDONLY);
    XXH3_64bits_reset(state.get());
    for (std::string block; read_some(file.get(), block, path); block.clear()) {
      XXH3_64bits_update(state.get(), block.data(), block.size());
    }
  });
  return XXH3_64bits_digest(state.get());
}

std::string to_hex(Digest digest) { return fmt::format("{:016x}", digest); }

std::optional<Digest> from_hex(std::string_view text) {
  Digest digest = 0;
  const char* const end = text.data() + text.size();
  if (text.size() != 2 * sizeof digest ||
      std::from_chars(text.data(), text.data() + text.size(), digest, 16).ptr != end) {
    return {};
  }
  return digest;
}

}  // namespace nukc::harness
