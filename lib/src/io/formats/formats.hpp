// The evidence for each format and its reader, for registry.cpp to list. A reader fills the reading's data,
// and fails with the place and the cause.
#pragma once

#include <string>
#include <string_view>

#include "io/source.hpp"

namespace nukc::io {

bool is_gzip(Source& source);
void unwrap_gzip(Source& source);

bool is_xlsx(Source& source);
void unwrap_xlsx(Source& source);

bool is_zip(Source& source);
bool is_npz(Source& source);
void unwrap_zip(Source& source);

bool is_npy(Source& source);
void read_npy(Source& source);

bool is_fvecs(Source& source);
void read_fvecs(Source& source);

bool is_geojson(Source& source);
void unwrap_geojson(Source& source);

bool is_osrm(Source& source);
void read_osrm(Source& source);

bool is_records(Source& source);
void unwrap_records(Source& source);

bool is_json(Source& source);
void read_instance_json(Source& source);

bool is_graphml(Source& source);
void read_graphml(Source& source);

bool is_matrix_market(Source& source);
void read_matrix_market(Source& source);

bool is_dimacs(Source& source);
void read_dimacs(Source& source);

bool is_tsplib(Source& source);
void read_tsplib(Source& source);

bool is_pmed(Source& source);
void read_pmed(Source& source);

bool is_metis(Source& source);
void read_metis(Source& source);

bool is_adjlist(Source& source);
void read_adjlist(Source& source);

bool is_networkx(Source& source);
void read_networkx(Source& source);

bool is_obj(Source& source);
void read_obj(Source& source);

bool is_foreign_binary(Source& source);
bool is_foreign_text(Source& source);
[[noreturn]] void refuse_foreign(Source& source);

void read_point_table(Reading& reading, const Table& table);
void read_matrix_table(Reading& reading, const Table& table);
void read_edge_table(Reading& reading, const Table& table);
void read_cost_table(Reading& reading, const Table& table);

/// "points", "matrix" or "edges". Fails, and names the options, where the table may be several things.
std::string_view detect_table_format(Source& source);

bool has_coordinate_header(const Table& table);

/// For the end of a message: a hint at --format costs if the table has the shape for it, or else nothing.
std::string hint_at_costs(const Table& table);

}  // namespace nukc::io
