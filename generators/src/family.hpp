// What a family is made of. A new one is a file in families/ and a line in registry.cpp.
#pragma once

#include <functional>

#include "generators/families.hpp"
#include "settings.hpp"
#include "util/random.hpp"

namespace nukc::generators {

using Builder = std::function<Generated(Random&)>;

struct Family {
  FamilyInfo info;

  /// Makes every check of the parameters and leaves the work to the builder, so that a sweep can be checked
  /// before it runs.
  Builder (*prepare)(const Settings&);
};

}  // namespace nukc::generators
