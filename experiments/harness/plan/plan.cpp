#include "harness/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "util/text.hpp"

// The texts that are digested here are part of the folder's format: a change would orphan every stored
// result.

namespace nukc::harness {
namespace {

Digest variant_digest(const Variant& variant, const Limits& limits) {
  return digest_of(fmt::format("{} {} {}", identity_of(variant), limits.memory_mb, limits.load_seconds));
}

Digest key_of(Digest instance, Digest variant, std::uint64_t seed, std::uint64_t repetition) {
  return digest_of(fmt::format("{} {} {} {}", instance, variant, seed, repetition));
}

}  // namespace

Digest source_digest(const Source& source) {
  if (source.id) return *source.id;
  JsonObject json;
  json.text("family", source.family)
      .text("file", source.file)
      .text("digest", source.digest)
      .text_map("parameters", all_parameters(source));
  if (!source.side_digests.empty()) json.text_map("side_digests", source.side_digests);
  return digest_of(json.str());
}

Digest run_key(Digest instance, const Variant& variant, const Limits& limits, std::uint64_t seed,
               std::uint64_t repetition) {
  return key_of(instance, variant_digest(variant, limits), seed, repetition);
}

std::string identity_of(const Variant& variant) {
  return JsonObject()
      .text("name", variant.name)
      .text_map("options", variant.options)
      .texts("command", variant.command)
      .text("digest", variant.digest)
      .text("python", variant.function)
      .text("arguments", variant.arguments)
      .str();
}

std::string instance_name(const Run& run) {
  std::string name = run.source->family + run.source->file;
  for (const auto& [key, value] : run.source->parameters) name += fmt::format(" {}={}", key, value);
  return run.source->family.empty() ? name : fmt::format("{} seed={}", name, run.seed);
}

std::string run_name(const Run& run) {
  if (run.variant == nullptr) return io::printable("the reference of " + instance_name(run));
  return io::printable(
      fmt::format("{} on {} (run {})", run.variant->label, instance_name(run), to_hex(run.key)));
}

Plan::Plan(Experiment experiment) : experiment_(std::move(experiment)) {
  std::unordered_map<Digest, std::size_t> instances;
  std::unordered_set<Digest> keys;
  for (const Block& block : experiment_.blocks) {
    std::vector<Digest> variants;
    variants.reserve(block.variants.size());
    for (const Variant& variant : block.variants) {
      variants.push_back(variant_digest(variant, experiment_.limits));
    }
    for (const Source& source : block.sources) {
      const Digest digest = source_digest(source);
      for (const std::uint64_t seed : block.seeds) {
        const bool seeded = !source.family.empty();
        const Digest id = seeded ? digest_of(fmt::format("{} {}", digest, seed)) : digest;
        const auto [found, is_new] = instances.emplace(id, references_.size());
        const std::size_t instance = found->second;
        if (is_new) references_.push_back({id, instance, &source, nullptr, seeded ? seed : 1});
        for (std::size_t i = 0; i < variants.size(); ++i) {
          for (std::uint64_t repetition = 1; repetition <= experiment_.repetitions; ++repetition) {
            const Digest key = key_of(id, variants[i], seed, repetition);
            if (!keys.insert(key).second) continue;
            runs_.push_back(
                {key, instance, references_[instance].source, &block.variants[i], seed, repetition});
          }
        }
      }
    }
  }
}

std::vector<std::string> Plan::labels() const {
  std::vector<std::string> labels;
  for (const Block& block : experiment_.blocks) {
    for (const Variant& variant : block.variants) {
      if (std::ranges::count(labels, variant.label) == 0) labels.push_back(variant.label);
    }
  }
  return labels;
}

}  // namespace nukc::harness
