// The page's style sheet.
#pragma once

namespace nukc::explain {

inline constexpr const char* kStyleSheet = R"css(
body { margin: 0 auto; padding: 2rem 1.5rem 4rem; max-width: 1180px; color: #1f2933; background: white;
  font: 16px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
h1 { margin: 0; font-size: 2rem; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 2.6rem 0 0.6rem; font-size: 1.45rem; }
h4 { margin: 0 0 0.3rem; font-size: 1.08rem; }
p { margin: 0 0 0.7rem; max-width: 50rem; }
sub { line-height: 0; }
code { font-size: 0.92em; }
a { color: #0b5cad; }
.faint { color: #5b6773; }
.facts { display: flex; flex-wrap: wrap; gap: 0.7rem; margin: 1.2rem 0; }
.facts div { padding: 0.5rem 1.1rem; border-radius: 8px; background: #f1f5f9; }
.facts dt { font-size: 0.82rem; color: #5b6773; }
.facts dd { margin: 0; font-size: 1.3rem; font-weight: 600; }
.step { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 760px); gap: 0.4rem 1.6rem;
  padding: 1.1rem 0 0.8rem calc(min(var(--depth), 1) * 1rem); border-top: 1px solid #e4e9ee;
  border-left: calc(var(--depth) * 4px) solid #b9c8d8; break-inside: avoid; }
.wide { display: block; }
.paper { padding: 0.5rem 0.8rem; border-radius: 6px; background: #fdf6e3; font-size: 0.9rem; }
.formula { font-weight: 600; white-space: nowrap; }
figure { margin: 0; }
figure svg { display: block; max-width: 100%; height: auto; }
svg { stroke-linecap: round; stroke-linejoin: round; }
.label { font-size: 13px; font-weight: 600; text-anchor: middle; paint-order: stroke; stroke: white;
  stroke-width: 3px; }
details { margin: 0.7rem 0; }
summary { padding: 0.55rem 0.9rem; border-radius: 8px; background: #f1f5f9; font-size: 1.1rem; cursor: pointer; }
details[open] > summary { margin-bottom: 0.3rem; }
summary + .step { border-top: 0; }
table { margin: 0.8rem 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.9rem; text-align: right; border-bottom: 1px solid #e4e9ee; }
th:nth-child(3), td:nth-child(3) { text-align: left; }
@media (max-width: 1050px) { .step { grid-template-columns: minmax(0, 1fr); } }
)css";

}  // namespace nukc::explain
