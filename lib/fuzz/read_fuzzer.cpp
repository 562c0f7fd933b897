// The libFuzzer target for all parsers; `run` builds it. NUKC_FUZZ_PARSER picks one: a value of --format,
// "detect" for the detection and whatever it leads to, or "solution". Anything but an answer or an InputError
// is a finding.
#include <cstdlib>
#include <iterator>
#include <string>

#include "io/dataset.hpp"
#include "io/instance_json.hpp"
#include "io/solution_file.hpp"
#include "nukc/error.hpp"

namespace {

using namespace nukc;

/// The length picks the options, so that an input stays a plain file.
ReadOptions options_for(std::size_t size) {
  static const ReadOptions kChoices[] = {
      {.metric = "haversine"}, {.metric = "angular"},    {.columns = "2,1"},
      {.outliers = "5%"},      {.metric_closure = true}, {.label = "1"},
      {.header = "yes"},       {.header = "no"},         {.decimal = "comma"}};
  const std::size_t choice = size % (3 * std::size(kChoices));
  return choice < std::size(kChoices) ? kChoices[choice] : ReadOptions();
}

/// What is read must be written and read again to the same instance.
void check_round_trip(const Instance& instance) {
  const std::string text = io::instance_json(instance);
  try {
    io::Dataset data = io::parse_dataset("copy", text, {});
    if (io::make_instance(data, {}).metric().distances_from(0) == instance.metric().distances_from(0)) return;
  } catch (const InputError&) {
    std::abort();
  }
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const char* const kChosen = std::getenv("NUKC_FUZZ_PARSER");
  const std::string parser = kChosen != nullptr ? kChosen : "detect";
  try {
    if (parser == "solution") {
      static const Instance kInstance(Metric::from_points({0, 1, 2, 3}, 1), {{3, 1}, {1, 1}}, 0,
                                      {"a", "b", "b", "d"});
      io::find_centers(io::parse_solution("input", {bytes, size}), kInstance);
      return 0;
    }
    ReadOptions options = options_for(size);
    if (parser != "detect") options.format = parser;
    io::Dataset data = io::parse_dataset("input", {bytes, size}, options);
    io::sketch_of(data);
    if (data.budget.counts.empty()) options.counts = "1";
    const Instance instance = io::make_instance(data, options);
    if (instance.size() <= 30) check_round_trip(instance);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
