#pragma once

#include <memory>
#include <new>
#include <string>
#include <vector>

#include "util/system.hpp"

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

/// Throws TooLarge if `bytes` more would not fit.
void require_memory(double bytes, const char* purpose);

/// For a table with an entry for each point. At a million points, faulting in small pages would take as long
/// as a quick algorithm does.
template <class Value>
void reserve_large(std::vector<Value>& values, std::size_t size) {
  values.reserve(size);
  prefer_huge_pages(values.data(), size * sizeof(Value));
}

template <class Value>
std::vector<Value> large_vector(std::size_t size, const Value& value = {}) {
  std::vector<Value> values;
  reserve_large(values, size);
  values.resize(size, value);
  return values;
}

}  // namespace nukc
