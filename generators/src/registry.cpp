// The list of families, and the functions of families.hpp over it.
#include <fmt/format.h>

#include "extras.hpp"
#include "family.hpp"
#include "nukc/error.hpp"
#include "util/suggest.hpp"

// Each name is a function, defined in the file of that name in families/.
#define NUKC_FAMILIES(FAMILY) \
  FAMILY(uniform)             \
  FAMILY(gaussian)            \
  FAMILY(random_graph)        \
  FAMILY(random_tree)         \
  FAMILY(road)                \
  FAMILY(grid)                \
  FAMILY(duplicates)          \
  FAMILY(high_dimensional)    \
  FAMILY(planted)             \
  FAMILY(lp_gap)              \
  FAMILY(firefighter)         \
  FAMILY(dominating_set)      \
  FAMILY(tight_k_center)      \
  FAMILY(tight_greedy)        \
  FAMILY(tight_round_or_cut)  \
  FAMILY(tight_compression)

namespace nukc {
namespace generators {

#define NUKC_DECLARE_FAMILY(name) Family name##_family();
NUKC_FAMILIES(NUKC_DECLARE_FAMILY)

namespace {

const std::vector<Family>& all_families() {
#define NUKC_LIST_FAMILY(name) name##_family(),
  static const std::vector<Family> all{NUKC_FAMILIES(NUKC_LIST_FAMILY)};
  return all;
}

/// Makes every check, and returns what builds the instance from a seed.
std::function<Generated(std::uint64_t)> builder_for(const std::string& name, Parameters parameters) {
  std::vector<std::string> names;
  for (const Family& family : all_families()) {
    names.push_back(family.info.name);
    if (family.info.name != name) continue;
    try {
      const Extras extras(parameters);
      return [extras, build = family.prepare(Settings(family.info, parameters))](std::uint64_t seed) {
        Random random(seed);
        return extras.add_to(build(random), seed);
      };
    } catch (const InputError& error) {
      throw InputError(fmt::format("family {}: {}", name, error.what()));
    }
  }
  throw InputError(unknown_name("family", name, names));
}

}  // namespace
}  // namespace generators

const std::vector<FamilyInfo>& families() {
  static const std::vector<FamilyInfo> infos = [] {
    std::vector<FamilyInfo> list;
    for (const auto& family : generators::all_families()) list.push_back(family.info);
    return list;
  }();
  return infos;
}

void check_parameters(const std::string& family, const Parameters& parameters) {
  generators::builder_for(family, parameters);
}

Generated generate(const std::string& family, const Parameters& parameters, std::uint64_t seed) {
  return generators::builder_for(family, parameters)(seed);
}

}  // namespace nukc
