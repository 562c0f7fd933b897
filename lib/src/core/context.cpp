#include "core/context.hpp"

#include <algorithm>
#include <utility>

#include "util/numbers.hpp"

namespace nukc {

Context::Context(const SolveOptions& options)
    : options_(&options), time_limit_(options.time_limit.value_or(kInfinity)) {}

double Context::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Context::out_of_time() const {
  const auto is_set = [](const std::atomic<bool>* flag) { return flag != nullptr && flag->load(); };
  return is_set(options_->interrupt) || is_set(stop_) || seconds_left() <= 0;
}

void Context::check_time() const {
  if (attend) attend();
  if (out_of_time()) throw OutOfTime();
}

void Context::leave_time_for(double seconds) {
  if (options_->time_limit) time_limit_ -= std::clamp(seconds - 0.5 - time_limit_ / 10, 0.0, time_limit_ / 2);
}

void Context::default_time_limit(double seconds) {
  if (!options_->time_limit) time_limit_ = this->seconds() + seconds;
}

void Context::report(double dilation, double lower_bound) const {
  if (options_->on_progress) options_->on_progress({unit_ * dilation, unit_ * lower_bound, seconds()});
}

Context Context::for_a_thread() const {
  Context copy(*options_);
  copy.start_ = start_;
  copy.time_limit_ = time_limit_;
  return copy;
}

void Context::collect(Context& copy) {
  for (std::size_t i = 0; i < counters_.size(); ++i) counters_[i] += std::exchange(copy.counters_[i], 0);
}

std::vector<std::string> counter_names() { return {kCounterNames.begin(), kCounterNames.end()}; }

}  // namespace nukc
