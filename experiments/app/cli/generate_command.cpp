// `nukc generate`: one instance of a family, as a file.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "frontend/budget.hpp"
#include "generators/families.hpp"
#include "nukc/error.hpp"
#include "nukc/io.hpp"
#include "util/files.hpp"
#include "util/json_text.hpp"
#include "util/numbers.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::cli {
namespace {

Parameters family_parameters(const std::vector<std::string>& pairs) {
  Parameters parameters;
  for (const std::string& pair : pairs) {
    const std::size_t mark = pair.find('=');
    if (mark == std::string::npos) {
      throw InputError(fmt::format("{} is not NAME=VALUE, as in n=100", io::shown(pair)));
    }
    if (!parameters.emplace(pair.substr(0, mark), pair.substr(mark + 1)).second) {
      throw InputError(fmt::format("the parameter {} is given twice", io::shown(pair.substr(0, mark))));
    }
  }
  return parameters;
}

/// With the planted centers this is also a solution file, which `nukc verify` reads.
std::string generated_json(const std::string& family, std::uint64_t seed, const Generated& generated) {
  const auto center_json = [](const Center& center) {
    return fmt::format(R"({{"point": {}, "class": {}}})", center.point, center.ball_class);
  };
  return fmt::format(
      R"({{"format_version": 1, "family": {}, "seed": {}, "n": {}, {}, "optimum": {}, "centers": {}, "witness": {}}})",
      io::json_string(family), seed, generated.instance.size(),
      io::json_budget(generated.instance, generated.instance.model().objective),
      io::json_number(generated.optimum.value_or(kInfinity)), io::json_array(generated.solution, center_json),
      io::json_array(generated.witness, [](Index point) { return std::to_string(point); }));
}

}  // namespace

int generate_command(const Arguments& arguments) {
  po::options_description options;
  auto add = options.add_options();
  add("output,o", po::value<std::string>()->required()->value_name("FILE"), "the instance file to write");
  add("seed", po::value<std::string>()->default_value("1")->value_name("N"),
      "the same seed gives the same file on every platform");
  add("json", "print the optimum, the planted centers and the witness as JSON");
  const auto values =
      parse(arguments,
            {"nukc generate FAMILY [NAME=VALUE ...] [--seed N] -o INSTANCE.json",
             "Writes an instance of a family. `nukc families` lists them with their parameters.",
             "nukc generate gaussian n=500 radii=3,1 counts=2,10 outliers=5% -o blobs.json",
             {"FAMILY"},
             "parameter"},
            options);
  if (!values) return kSuccess;

  const auto& family = values->at("FAMILY").as<std::string>();
  const auto& path = values->at("output").as<std::string>();
  const Parameters parameters = family_parameters(values->at("parameter").as<std::vector<std::string>>());
  const std::uint64_t seed = io::parse_integer(values->at("seed").as<std::string>(), "--seed");
  io::check_writable(path);
  const Generated generated = generate(family, parameters, seed);
  write_instance(path, generated.instance);

  if (values->contains("json")) {
    fmt::print("{}\n", generated_json(family, seed, generated));
  } else {
    fmt::print(stderr, "Wrote {}: {}{}\n", io::printable(path),
               io::counted(generated.instance.size(), "point"),
               generated.optimum ? fmt::format(", optimum {}", *generated.optimum) : "");
  }
  return kSuccess;
}

}  // namespace nukc::cli
