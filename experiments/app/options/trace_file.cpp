#include "options/trace_file.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <memory>

#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::options {

std::function<void(std::string_view)> trace_to_file(std::string path) {
  return [path = std::move(path), file = std::make_shared<std::ofstream>()](std::string_view line) {
    if (!file->is_open()) file->open(path, std::ios::binary);
    if (*file << line << '\n' << std::flush) return;
    throw InputError(
        fmt::format("cannot write the trace to {}: {}", io::printable(path), std::strerror(errno)));
  };
}

}  // namespace nukc::options
