#include "lp/glpk_thread.hpp"

#include <glpk.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstring>
#include <string_view>
#include <system_error>

#include "core/context.hpp"

#include "frontend/outcomes.hpp"

namespace nukc {

/// GLPK's environment on the current thread, silent and with its errors caught.
struct GlpkThread::Environment {
  Environment() = default;
  Environment(const Environment&) = delete;
  Environment& operator=(const Environment&) = delete;
  ~Environment() { close(); }

  /// What went wrong, valid until the next call; null if nothing did.
  const char* run(const std::function<void()>& job) {
    if (const char* complaint = open()) return complaint;
    if (setjmp(on_error) != 0) {
      close();
      return said.data();
    }
    job();
    return nullptr;
  }

  const char* open() {
    if (is_open) return nullptr;
    const int outcome = glp_init_env();
    if (outcome == 1) return "it was built without thread-local storage, and is in use already";
    if (outcome != 0) return "no memory available";
    is_open = true;
    said.fill(0);
    // An error switches the output back on, and its first line names the cause.
    glp_term_out(GLP_OFF);
    glp_term_hook(
        [](void* self, const char* text) {
          auto& kept = static_cast<Environment*>(self)->said;
          const std::size_t length = std::min(std::strcspn(text, "\n"), kept.size() - 1);
          if (kept[0] == 0) std::memcpy(kept.data(), text, length);
          return 1;
        },
        this);
    glp_error_hook([](void* self) { std::longjmp(static_cast<Environment*>(self)->on_error, 1); }, this);
    return nullptr;
  }

  void close() {
    if (is_open) glp_free_env();
    is_open = false;
  }

  bool is_open = false;
  std::jmp_buf on_error{};

  /// Of a fixed size, since memory may have run out.
  std::array<char, 200> said{};
};

GlpkThread::GlpkThread() {
  try {
    thread_ = std::thread(&GlpkThread::serve, this);
  } catch (const std::system_error&) {
    throw TooLarge("the system has no room for the LP solver's thread");
  }
}

GlpkThread::~GlpkThread() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  turn_.notify_one();
  thread_.join();
}

void GlpkThread::serve() {
  Environment environment;
  while (true) {
    {
      std::unique_lock lock(mutex_);
      turn_.wait(lock, [&] { return job_ != nullptr || closing_; });
      if (closing_) return;
      complaint_ = environment.run(*job_);
      job_ = nullptr;
    }
    turn_.notify_one();
  }
}

void GlpkThread::run(const std::function<void()>& job) {
  std::unique_lock lock(mutex_);
  job_ = &job;
  lock.unlock();
  turn_.notify_one();
  lock.lock();
  turn_.wait(lock, [&] { return job_ == nullptr; });
  if (complaint_ == nullptr) return;
  ++errors_;
  if (std::string_view(complaint_).find("memory") != std::string_view::npos) {
    throw TooLarge(last_error_ = "GLPK ran out of memory");
  }
  throw Undecided(last_error_ = std::string(kGlpkFailed) + complaint_);
}

}  // namespace nukc
