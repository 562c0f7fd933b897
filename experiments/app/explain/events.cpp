#include "explain/events.hpp"

#include <algorithm>
#include <utility>

#include "util/json_document.hpp"
#include "util/numbers.hpp"

namespace nukc::explain {
namespace {

using Value = io::JsonDocument::Value;

template <class Number>
std::vector<Number> numbers_in(const io::JsonDocument& json, Value array) {
  std::vector<Number> numbers;
  for (const Value item : json.items(array)) numbers.push_back(static_cast<Number>(json.number(item)));
  return numbers;
}

Mark mark_in(const io::JsonDocument& json, Value object) {
  Mark mark;
  for (const auto& [key, value] : json.members(object)) {
    if (key == "point") mark.point = static_cast<Index>(json.whole_number(value));
    if (key == "level") mark.level = json.whole_number(value) - 1;
    if (key == "value" || key == "coefficient") mark.value = json.number(value);
  }
  return mark;
}

void take_array(const io::JsonDocument& json, std::string_view key, Value array, Event& event) {
  if (key == "radii") event.radii = numbers_in<double>(json, array);
  if (key == "counts") event.counts = numbers_in<double>(json, array);
  if (key == "classes") event.classes = numbers_in<std::size_t>(json, array);
  if (key == "weights") event.weights = numbers_in<double>(json, array);
  if (key == "points" || key == "representatives") event.points = numbers_in<Index>(json, array);
  for (const Value item : json.items(array)) {
    if (key == "coverage") event.coverage.push_back(numbers_in<double>(json, item));
    if (key == "children") event.children.push_back(numbers_in<Index>(json, item));
    if (json.kind(item) == io::JsonKind::object) event.marks.push_back(mark_in(json, item));
  }
}

Event event_in(const std::string& line) {
  const io::JsonDocument json("the trace", line);
  Event event;
  for (const auto& [key, value] : json.members(io::JsonDocument::kRoot)) {
    const io::JsonKind kind = json.kind(value);
    if (kind == io::JsonKind::number) event.numbers[std::string(key)] = json.number(value);
    if (kind == io::JsonKind::boolean) event.numbers[std::string(key)] = json.boolean(value) ? 1 : 0;
    if (kind == io::JsonKind::array) take_array(json, key, value, event);
    if (kind != io::JsonKind::string) continue;
    (key == "event"      ? event.event
     : key == "instance" ? event.instance
     : key == "reason"   ? event.reason
                         : event.name) = json.string(value);
  }
  if (event.numbers.contains("point")) {
    event.marks.push_back({static_cast<Index>(event.count("point")), event.count("level") - 1});
  }
  return event;
}

}  // namespace

double Event::operator[](std::string_view key) const {
  const auto found = numbers.find(key);
  return found == numbers.end() ? kInfinity : found->second;
}

std::size_t Event::count(std::string_view key) const {
  return (*this)[key] < kInfinity ? static_cast<std::size_t>((*this)[key]) : 0;
}

std::size_t Probe::count(std::string_view event) const {
  return std::ranges::count(steps, event, &Event::event);
}

Story parse_trace(const std::vector<std::string>& lines) {
  Story story;
  std::vector<Event> steps;
  for (const std::string& line : lines) {
    Event event = event_in(line);
    if (event.event == "run") {
      story.run = std::move(event);
    } else if (event.event == "probe") {
      story.probes.push_back({std::exchange(steps, {}), std::move(event)});
    } else if (event.event == "tightening") {
      story.trials.push_back(std::move(event));
    } else if (event.event != "result") {
      (event.count("probe") > 0 ? steps : story.tightened).push_back(std::move(event));
    }
  }
  return story;
}

}  // namespace nukc::explain
