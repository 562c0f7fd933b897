// The lists of an [[instances]] block: those that advance together, and those that were hardly meant as
// sweeps.
#include <fmt/format.h>

#include <algorithm>

#include "harness/plan/experiment_file.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// "3,1" for the list [3, 1]. Empty unless `setting` is a list of several values without a comma.
std::string as_one_value(const Setting* setting) {
  if (setting == nullptr || setting->kind != Setting::Kind::list || setting->items.size() < 2) return "";
  std::string joined;
  for (const Setting& item : setting->items) {
    if (item.value.empty() || item.value.find(',') != std::string::npos) return "";
    joined += (joined.empty() ? "" : ",") + item.value;
  }
  return io::printable(joined);
}

/// The number of classes in each value of a list; none for anything but a list.
std::vector<std::size_t> classes_in(const Setting* setting) {
  std::vector<std::size_t> classes;
  if (setting == nullptr || setting->kind != Setting::Kind::list) return classes;
  classes.reserve(setting->items.size());
  for (const Setting& item : setting->items) classes.push_back(1 + std::ranges::count(item.value, ','));
  return classes;
}

/// Whether the radii and the counts fit each other position by position, but not in every combination.
bool fit_only_in_pairs(const Setting* radii, const Setting* counts) {
  const std::vector<std::size_t> classes = classes_in(radii);
  return !classes.empty() && classes == classes_in(counts) &&
         std::ranges::min(classes) != std::ranges::max(classes);
}

/// The lists that `paired` names, which have one length.
std::vector<const Setting*> paired_lists(const Setting& block, const Setting& paired) {
  if (paired.kind != Setting::Kind::list || paired.items.size() < 2) {
    paired.fail(R"(paired is a list of two or more keys, as in paired = ["radii", "counts"])");
  }
  std::vector<std::string> keys;
  for (const Setting& item : block.items) {
    if (&item != &paired) keys.push_back(item.key);
  }
  std::vector<const Setting*> lists;
  for (const Setting& name : paired.items) {
    if (std::ranges::count(keys, name.text()) == 0) {
      name.fail("paired takes keys of its own block: " +
                unknown_name("key", io::printable(name.value), keys));
    }
    const Setting* list = block.find(name.value);
    if (std::ranges::count(lists, list) > 0) name.fail(fmt::format("paired names {} twice", list->key));
    if (list->kind != Setting::Kind::list) {
      list->fail(fmt::format("{} is paired, so it must be a list", list->key));
    }
    lists.push_back(list);
    if (list->choices().size() != lists[0]->items.size()) {
      list->fail(fmt::format("{} has {} and {} has {}, but paired lists must have the same length", list->key,
                             io::counted(list->items.size(), "value"), lists[0]->key,
                             lists[0]->items.size()));
    }
  }
  return lists;
}

}  // namespace

void check_lists_of_single_values(const Setting& block) {
  const Setting* radii = block.find("radii");
  const Setting* counts = block.find("counts");
  if (const std::string joined = as_one_value(radii); !joined.empty()) {
    const std::size_t classes = radii->items.size();
    std::string spelling = fmt::format(R"(radii = "{}")", joined);
    if (!as_one_value(counts).empty() && counts->items.size() == classes) {
      spelling += fmt::format(R"( and counts = "{}")", as_one_value(counts));
    } else if (counts == nullptr || counts->value.find(',') == std::string::npos) {
      spelling += ", and the counts likewise";
    }
    fmt::print(stderr,
               "warning: {0}: this list sweeps {1} instances with one radius each; for one instance with {1} "
               "classes of balls, write {2}\n",
               radii->place, classes, spelling);
  } else if (radii != nullptr && radii->value.find(',') != std::string::npos &&
             !as_one_value(counts).empty()) {
    counts->fail(fmt::format(
        R"(this list sweeps instances with one count each, but there are several radii; write counts = "{}")",
        as_one_value(counts)));
  }
  if (block.find("paired") == nullptr && fit_only_in_pairs(radii, counts)) {
    fmt::print(stderr,
               "warning: {}: all radii are combined with all counts, also those for another number of "
               "classes; to let the two lists advance together, add paired = [\"radii\", \"counts\"]\n",
               radii->place);
  }
  if (const Setting* columns = block.find("columns"); !as_one_value(columns).empty()) {
    fmt::print(
        stderr,
        "warning: {}: this list sweeps {} instances with one column each; for one instance with all of "
        "them, write columns = \"{}\"\n",
        columns->place, columns->items.size(), as_one_value(columns));
  }
}

std::vector<Setting> unpaired(const Setting& block) {
  const Setting* paired = block.find("paired");
  if (paired == nullptr) return {block};
  const std::vector<const Setting*> lists = paired_lists(block, *paired);
  Setting common = block;
  for (const Setting* list : lists) common.items[list - block.items.data()].items.clear();
  std::vector<Setting> blocks(lists[0]->items.size(), common);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Setting* list : lists) {
      const Setting& value = list->items[i];
      const bool is_group =
          value.kind == Setting::Kind::list && (list->key == "seeds" || list->key == "algorithms");
      blocks[i].items[list - block.items.data()].items = is_group ? value.items : std::vector{value};
    }
    std::erase_if(blocks[i].items, [](const Setting& item) { return item.key == "paired"; });
  }
  return blocks;
}

}  // namespace nukc::harness
