// Ends that no built-in algorithm comes to on purpose, brought about in the process where one would run.
#include "harness/process/stage.hpp"

#include <glpk.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>

#include "lp/linear_program.hpp"

namespace nukc::harness {
namespace {

using testing::HasSubstr;

Record record_of_step(const std::function<void()>& step) {
  const Job job{.source = {.family = "uniform", .parameters = {{"n", "9"}}}};
  return with_instance(job, 60, [] { return false; }, [&](const Loaded&, Record&) { step(); });
}

TEST(Stage, AnErrorInsideGlpkIsASolverAbort) {
  const Record record = record_of_step([] {
    const LinearProgram as_the_library_sets_glpk_up;
    glp_add_rows(glp_create_prob(), 0);
  });
  EXPECT_EQ(record.outcome, Outcome::solver_abort);
  EXPECT_THAT(record.message, HasSubstr("invalid number of rows"));
  EXPECT_EQ(record.facts.value().points, 9);
}

TEST(Stage, GlpkWithoutMemoryIsOutOfMemory) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer cannot run under the resource limit that makes the allocation fail";
#endif
  const Record record = record_of_step([] {
    const LinearProgram as_the_library_sets_glpk_up;
    glp_alloc(1 << 30, 5);
  });
  EXPECT_EQ(record.outcome, Outcome::out_of_memory);
}

TEST(Stage, OnlyTheLibrarysOwnVerdictIsAnInvalidSolution) {
  EXPECT_EQ(record_of_step([] { throw std::logic_error("no solution"); }).outcome, Outcome::invalid);
  EXPECT_EQ(record_of_step([] { throw std::out_of_range("index"); }).outcome, Outcome::crashed);
}

TEST(Stage, SparesAChildThatWasThereBefore) {
  const pid_t stranger = ::fork();
  if (stranger == 0) ::_exit(::pause());
  record_of_step([] {});
  EXPECT_EQ(::waitpid(stranger, nullptr, WNOHANG), 0);
  ::kill(stranger, SIGKILL);
  ::waitpid(stranger, nullptr, 0);
}

}  // namespace
}  // namespace nukc::harness
