#include "io/formats/named_graph.hpp"

#include "io/formats/edge_length.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {

NamedGraph::NamedGraph(Reading& reading) : reading_(reading) {
  reading.allow_options("this graph format", "--columns");
}

void NamedGraph::add_edge(std::size_t line, std::string_view from, std::string_view to, Way way) {
  if (from.empty() || to.empty()) reading_.fail_on(line, "the edge lacks one of its ends");
  links_.push_back({vertices_.number(from), vertices_.number(to), line, way});
}

NamedGraph::Attribute& NamedGraph::attribute(std::string_view name) {
  const auto found = attributes_.find(name);
  return found != attributes_.end() ? found->second : attributes_[std::string(name)];
}

void NamedGraph::set(std::string_view name, std::string_view value) {
  Attribute& target = attribute(name);
  if (const auto number = to_number(value)) {
    if (!target.values.empty() && target.values.back().first == links_.size() - 1) {
      reading_.fail_on(links_.back().line, "the edge has {} twice", shown(name));
    }
    target.values.emplace_back(links_.size() - 1, *number);
  } else if (target.text_line == 0) {
    target.text_line = links_.back().line;
    target.text = value;
  }
}

void NamedGraph::set_default(std::string_view name, std::string_view value) {
  attribute(name).fallback = to_number(value);
}

const NamedGraph::Attribute* NamedGraph::length_attribute() {
  std::vector<EdgeField> fields;
  fields.reserve(attributes_.size());
  for (const auto& [name, held] : attributes_) {
    fields.push_back({name, fields.size(), !held.values.empty() || held.fallback.has_value()});
  }
  const EdgeField* length = nullptr;
  if (reading_.options.columns.empty()) {
    length = choose_length(reading_, fields, [](const EdgeField* field) {
      return "--columns " + as_argument(field != nullptr ? "source,target," + field->name : "source,target");
    });
  } else {
    const auto wanted = split_list(reading_.options.columns);
    std::vector<std::string> names;
    for (const EdgeField& field : fields) {
      names.push_back(shown(field.name));
      if (wanted.size() == 3 && (field.name == wanted[2] || (wanted[2] == "3" && fields.size() == 1))) {
        length = &field;
      }
    }
    if (wanted.size() != (length != nullptr ? 3 : 2) || !among_words(wanted[0], "source 1") ||
        !among_words(wanted[1], "target 2")) {
      reading_.fail("--columns takes source,target and perhaps the attribute that is the length; there {}",
                    names.empty() ? "is none" : "are " + listed(names));
    }
  }
  std::vector<std::string> unused;
  for (const EdgeField& field : fields) {
    if (&field != length) unused.push_back(shown(field.name));
  }
  if (length != nullptr) reading_.note("lengths from the attribute {}", shown(length->name));
  if (!unused.empty()) reading_.note("attributes of edges that are not used: {}", listed(unused));
  return length != nullptr ? &attribute(length->name) : nullptr;
}

void NamedGraph::finish() {
  if (links_.empty()) reading_.fail("there are no edges");
  const Attribute none{.fallback = 1};
  const Attribute* const chosen = length_attribute();
  const Attribute& length = chosen != nullptr ? *chosen : none;
  if (length.text_line > 0) {
    reading_.fail_on(length.text_line, "the length {} is not a number", shown(length.text));
  }
  EdgeList edges(reading_);
  auto given = length.values.begin();
  bool warned = false;
  for (std::size_t i = 0; i < links_.size(); ++i) {
    const auto [from, to, line, way] = links_[i];
    const bool has_own = given != length.values.end() && given->first == i;
    if (!has_own && !length.fallback && !std::exchange(warned, true)) {
      reading_.warn("other edges have a length, but the one on line {} has none and counts as 1", line);
    }
    const double value = has_own ? (given++)->second : length.fallback.value_or(1);
    edges.add(line, from, to, value, fmt::format("{}", value), way);
  }
  reading_.data.labels = vertices_.finish(reading_);
  edges.finish(reading_.data.labels.size(), Repeats::shortest_counts);
}

}  // namespace nukc::io
