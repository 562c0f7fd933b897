#include "io/formats/edge_length.hpp"

#include <algorithm>

#include "io/table/names.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

using EdgeFields = std::vector<const EdgeField*>;

template <class Test>
EdgeFields fields_where(const EdgeFields& fields, Test test) {
  EdgeFields kept;
  std::ranges::copy_if(fields, std::back_inserter(kept),
                       [&](const EdgeField* field) { return test(*field); });
  return kept;
}

/// Those that pass the test, if any do.
template <class Test>
EdgeFields preferring(const EdgeFields& fields, Test test) {
  EdgeFields kept = fields_where(fields, test);
  return kept.empty() ? fields : kept;
}

[[noreturn]] void ask_for_length(const Reading& reading, const EdgeFields& offered,
                                 const LengthOption& option) {
  std::vector<std::string> choices;
  for (const EdgeField* field : offered) choices.push_back(option(field) + " for " + shown(field->name));
  const std::string doubt =
      offered.size() == 1 ? "whether column " + shown(offered[0]->name) : "which column";
  reading.fail("cannot tell {} is the length; pass {}{}{} for lengths of 1", doubt, listed(choices),
               choices.empty() ? "" : ", or ", option(nullptr));
}

}  // namespace

const EdgeField* choose_length(Reading& reading, const std::vector<EdgeField>& fields,
                               const LengthOption& option) {
  EdgeFields all;
  for (const EdgeField& field : fields) all.push_back(&field);
  const EdgeFields named =
      preferring(fields_where(all, [](const EdgeField& field) { return names_edge_length(field.name); }),
                 [](const EdgeField& field) { return field.numeric; });
  if (named.empty()) {
    const EdgeFields numeric = fields_where(
        all, [](const EdgeField& field) { return field.numeric && role_of(field.name) != Role::id; });
    if (numeric.empty()) return nullptr;
    ask_for_length(reading,
                   fields_where(numeric, [](const EdgeField& field) { return !names_rank(field.name); }),
                   option);
  }
  EdgeFields best =
      preferring(named, [](const EdgeField& field) { return names_length_outright(field.name); });
  const auto is_total = [](const EdgeField& field) {
    return has_word_of(canonical_name(field.name), "total");
  };
  if (const EdgeFields totals = fields_where(named, is_total); totals.size() == 1 && best == named) {
    return totals[0];
  }
  if (best.size() > 1) ask_for_length(reading, named, option);
  if (named.size() > 1) {
    const EdgeField* other = named[named[0] == best[0] ? 1 : 0];
    reading.warn("{} is taken as the length; {} takes {}", shown(best[0]->name), option(other),
                 shown(other->name));
  }
  return best[0];
}

}  // namespace nukc::io
