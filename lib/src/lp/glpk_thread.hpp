#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace nukc {

/// The thread on which a run calls GLPK, while the caller waits.
///
/// GLPK keeps its problems, hooks and output settings in one environment for each thread, and the only way on
/// after an error is to free that environment. On the caller's thread that would destroy the problems of a
/// host program, and a host's callback could destroy ours.
class GlpkThread {
 public:
  /// Throws TooLarge if the system has no room for a thread.
  GlpkThread();
  GlpkThread(const GlpkThread&) = delete;
  GlpkThread& operator=(const GlpkThread&) = delete;
  ~GlpkThread();

  /// Throws TooLarge if GLPK runs out of memory, and Undecided on its other errors. It leaves `job` by
  /// longjmp then, so the job must neither throw nor make an object that needs its destructor.
  void run(const std::function<void()>& job);

  /// Each error destroys all problems made before it.
  [[nodiscard]] std::uint64_t errors() const { return errors_; }

  /// For the user; empty if there was none.
  [[nodiscard]] const std::string& last_error() const { return last_error_; }

 private:
  struct Environment;

  void serve();

  std::mutex mutex_;
  std::condition_variable turn_;

  /// Set by the caller, and cleared by the thread when it is done.
  const std::function<void()>* job_ = nullptr;

  /// What GLPK said if the last job failed; null otherwise.
  const char* complaint_ = nullptr;
  bool closing_ = false;

  std::uint64_t errors_ = 0;
  std::string last_error_;
  std::thread thread_;
};

}  // namespace nukc
