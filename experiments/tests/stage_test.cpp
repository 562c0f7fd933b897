// Ends that no built-in algorithm comes to on purpose, brought about in the process where one would run.
#include "harness/process/stage.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <stdexcept>
#include <thread>

#include "frontend/outcomes.hpp"

namespace nukc::harness {
namespace {

using testing::HasSubstr;

Record record_of_step(const std::function<void()>& step) {
  const Job job{.source = {.family = "uniform", .parameters = {{"n", "9"}}}};
  return with_instance(job, 60, {}, [&](const Loaded&, Record&) { step(); });
}

TEST(Stage, AnErrorInsideGlpkIsASolverAbortUnlessThereIsASolution) {
  Result result{.message = std::string(kGlpkFailed) + "an invalid number of rows"};
  EXPECT_EQ(outcome_of(result), Outcome::solver_abort);
  result.status = Status::feasible;
  EXPECT_EQ(outcome_of(result), Outcome::feasible);
}

TEST(Stage, ACrashKeepsTheFactsOfTheInstance) {
  const Record record = record_of_step([] { ::_exit(7); });
  EXPECT_EQ(record.outcome, Outcome::crashed);
  EXPECT_THAT(record.message, HasSubstr("exit code 7"));
  EXPECT_EQ(record.facts.value().points, 9);
}

TEST(Stage, OnlyTheLibrarysOwnVerdictIsAnInvalidSolution) {
  EXPECT_EQ(record_of_step([] { throw std::logic_error("no solution"); }).outcome, Outcome::invalid);
  EXPECT_EQ(record_of_step([] { throw std::out_of_range("index"); }).outcome, Outcome::crashed);
}

// A frozen control group gets no signal. All that the watcher can see is that time has passed.
TEST(Stage, AFreezeIsASuspensionAndDoesNotCountAgainstTheLimit) {
  constexpr std::chrono::milliseconds kFreeze{700};
  constexpr double kLimitSeconds = 0.6;
  constexpr int kLooksAfterTheFreeze = 3;
  int looks = 0;
  int resumptions = 0;
  const auto freeze_at_first_look = [&] {
    if (looks++ == 0) std::this_thread::sleep_for(kFreeze);
    return looks > kLooksAfterTheFreeze;
  };
  const Confinement confinement{.seconds = kLimitSeconds,
                                .oversight = {freeze_at_first_look, [&] { ++resumptions; }}};
  EXPECT_THROW(isolate([] { return ::pause(); }, confinement), Abandoned);
  EXPECT_GE(resumptions, 1);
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
