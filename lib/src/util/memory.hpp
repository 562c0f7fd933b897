#pragma once

#include <memory>
#include <new>
#include <string>

namespace nukc {

/// The next step would not fit in memory. Whoever can cope with that can also cope with an allocation that
/// fails.
class TooLarge : public std::bad_alloc {
 public:
  explicit TooLarge(const std::string& reason) : reason_(std::make_shared<std::string>(reason)) {}
  [[nodiscard]] const char* what() const noexcept override { return reason_->c_str(); }

 private:
  std::shared_ptr<const std::string> reason_;
};

/// What to tell the user.
inline const char* explain(const std::bad_alloc& failure) {
  return dynamic_cast<const TooLarge*>(&failure) != nullptr ? failure.what() : "the memory ran out";
}

/// What the machine's, the control group's and the process's limits leave.
double available_bytes();

/// Throws TooLarge if `bytes` more would not fit.
void require_memory(double bytes, const char* purpose);

}  // namespace nukc
