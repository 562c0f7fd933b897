// plan.json, whose pieces also tell a worker what to do.
#include "harness/plan/experiment.hpp"
#include "harness/store/format_version.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

std::string block_json(const Block& block) {
  const auto each = [](const auto& item) { return to_json(item); };
  // As text, because a JSON number does not hold 64 bits.
  const auto seed_json = [](std::uint64_t seed) { return io::json_string(std::to_string(seed)); };
  return JsonObject()
      .raw("seeds", io::json_array(block.seeds, seed_json))
      .raw("algorithms", io::json_array(block.variants, each))
      .raw("instances", io::json_array(block.sources, each))
      .str();
}

Block block_from(const JsonView& json) {
  Block block;
  for (const std::string& seed : json.texts("seeds")) block.seeds.push_back(io::parse_integer(seed, "seeds"));
  for (const JsonView& item : json.objects("algorithms")) block.variants.push_back(variant_from(item));
  for (const JsonView& item : json.objects("instances")) block.sources.push_back(source_from(item));
  return block;
}

}  // namespace

std::string to_json(const Source& source) {
  JsonObject json;
  json.text("family", source.family)
      .text("file", source.file)
      .text("path", source.path)
      .text("digest", source.digest)
      .text("id", source.id ? to_hex(*source.id) : "")
      .text_map("parameters", source.parameters);
  if (source.side_paths.empty()) return json.str();
  return json.text_map("side_paths", source.side_paths).text_map("side_digests", source.side_digests).str();
}

Source source_from(const JsonView& json) {
  return {json.text("family"),
          json.text("file"),
          json.text("path"),
          json.text("digest"),
          json.text_map("parameters"),
          json.text_map("side_paths"),
          json.text_map("side_digests"),
          json.object("id") ? std::optional(json.digest("id")) : std::nullopt};
}

std::string to_json(const Variant& variant) {
  JsonObject json;
  json.text("label", variant.label)
      .text("name", variant.name)
      .text_map("options", variant.options)
      .number("factor", variant.factor)
      .texts("command", variant.command)
      .text("digest", variant.digest)
      .text("python", variant.function)
      .text("arguments", variant.arguments);
  return variant.parameters.empty() ? json.str() : json.text_map("parameters", variant.parameters).str();
}

Variant variant_from(const JsonView& json) {
  return {json.text("label"),    json.text("name"),      json.text_map("options"),
          json.number("factor"), json.texts("command"),  json.text("digest"),
          json.text("python"),   json.text("arguments"), json.text_map("parameters")};
}

std::string to_json(const Limits& limits) {
  return JsonObject()
      .number("time_limit", limits.seconds)
      .number("load_time_limit", limits.load_seconds)
      .number("reference_time_limit", limits.reference_seconds)
      .number("memory_limit_mb", limits.memory_mb)
      .str();
}

Limits limits_from(const JsonView& json) {
  const Limits usual;
  return {json.number("time_limit").value_or(usual.seconds),
          json.number("load_time_limit").value_or(usual.load_seconds),
          json.number("reference_time_limit").value_or(usual.reference_seconds),
          json.number("memory_limit_mb").value_or(usual.memory_mb)};
}

std::string to_json(const Experiment& experiment) {
  return JsonObject(true)
      .number("format_version", format_version_of_plan(experiment))
      .text("name", experiment.name)
      .text("folder", experiment.folder)
      .text("result_folder", experiment.result_folder)
      .raw("limits", to_json(experiment.limits))
      .number("repetitions", experiment.repetitions)
      .raw("blocks", io::json_array(experiment.blocks, block_json))
      .str();
}

Experiment experiment_from(const JsonView& json) {
  Experiment experiment{json.text("name"), json.text("folder"), {}, json.count("repetitions")};
  if (const auto limits = json.object("limits")) experiment.limits = limits_from(*limits);
  experiment.result_folder = json.text("result_folder");
  for (const JsonView& block : json.objects("blocks")) experiment.blocks.push_back(block_from(block));
  return experiment;
}

}  // namespace nukc::harness
