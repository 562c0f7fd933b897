// Names for instances, runs and files that stay the same across commands, machines and versions.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace nukc::harness {

using Digest = std::uint64_t;

/// XXH3, whose values are frozen.
Digest digest_of(std::string_view bytes);

/// Reads in blocks, so that it takes no memory to speak of. Throws InputError.
Digest digest_of_file(const std::string& path);

/// 16 hexadecimal digits.
std::string to_hex(Digest digest);
std::optional<Digest> from_hex(std::string_view text);

}  // namespace nukc::harness
