#include "io/json_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text.hpp"

namespace nukc::io {

std::string json_string(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length == 0) {
      json += "\\ufffd";
    } else if (static_cast<unsigned char>(text[0]) < ' ') {
      json += fmt::format("\\u{:04x}", static_cast<int>(text[0]));
    } else {
      if (text[0] == '"' || text[0] == '\\') json += '\\';
      json += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return json += '"';
}

std::string json_number(double value) { return std::isfinite(value) ? fmt::format("{}", value) : "null"; }

std::string json_budget(const Instance& instance, const std::optional<Objective>& least) {
  const auto& classes = instance.classes();
  const Model& model = instance.model();
  const std::string outliers =
      model.weights.empty() ? std::to_string(instance.outliers()) : json_number(model.outliers);
  const auto count = [&](const BallClass& c) {
    return least && least->ball_class && &c == &classes[*least->ball_class] ? json_string("min")
                                                                            : std::to_string(c.count);
  };
  return fmt::format(R"("radii": {}, "counts": {}, "outliers": {})",
                     json_array(classes, [](const BallClass& c) { return json_number(c.radius); }),
                     json_array(classes, count), least && !least->ball_class ? json_string("min") : outliers);
}

}  // namespace nukc::io
