#pragma once

#include <stdexcept>

namespace nukc {

/// Bad data or options. The message is for the user: it names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace nukc
