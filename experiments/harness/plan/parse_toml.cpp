// The one file that includes the TOML library.
#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "harness/plan/setting.hpp"
#include "util/decode.hpp"
#include "util/fail.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

Setting setting_from(const std::string& name, const std::string& key, const toml::node& node) {
  using Kind = Setting::Kind;
  Setting setting{Kind::number, fmt::format("{}, line {}", name, node.source().begin.line), key};
  if (const toml::table* table = node.as_table()) {
    setting.kind = Kind::table;
    std::vector<const toml::key*> keys;
    for (const auto& [member, value] : *table) keys.push_back(&member);
    std::ranges::sort(keys,
                      [](const auto* a, const auto* b) { return a->source().begin < b->source().begin; });
    for (const toml::key* member : keys) {
      setting.items.push_back(setting_from(name, std::string(member->str()), *table->get(member->str())));
    }
  } else if (const toml::array* array = node.as_array()) {
    setting.kind = Kind::list;
    for (const toml::node& item : *array) setting.items.push_back(setting_from(name, key, item));
  } else if (node.is_string()) {
    setting.kind = Kind::text;
    setting.value = node.as_string()->get();
    if (setting.value.find('\0') != std::string::npos) setting.fail(key + " holds a zero byte");
  } else if (node.is_boolean()) {
    setting.kind = Kind::flag;
    setting.value = node.as_boolean()->get() ? "true" : "false";
  } else if (node.is_integer()) {
    setting.value = std::to_string(node.as_integer()->get());
  } else if (node.is_floating_point()) {
    setting.value = fmt::format("{}", node.as_floating_point()->get());
    setting.is_float = true;
  } else {
    setting.fail(fmt::format("{} is a date or a time; put it in quotes", io::printable(key)));
  }
  return setting;
}

}  // namespace

Setting parse_toml(const std::string& name, std::string bytes) {
  std::vector<std::string> warnings;
  const std::string text = io::decode_text(name, std::move(bytes), warnings);
  for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
  try {
    Setting root = setting_from(name, "", toml::parse(text));
    root.place = name;
    return root;
  } catch (const toml::parse_error& error) {
    const auto [line, column] = error.source().begin;
    io::fail_in(name, fmt::format("line {}, column {}", line, column), io::printable(error.description()));
  }
}

}  // namespace nukc::harness
