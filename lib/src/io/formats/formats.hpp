// One reader for each format. Each fills reading.data, and fails with the place and the cause.
#pragma once

#include <string_view>

#include "io/source.hpp"

namespace nukc::io {

void read_source(Source& source);
bool is_plain_table(Source& source);

void read_cost_table(Reading& reading, const Table& table);

/// For the end of a message: a hint at --format costs if the table has the shape for it, or else nothing.
std::string hint_at_costs(const Table& table);

void read_point_table(Reading& reading, const Table& table);
void read_matrix_table(Reading& reading, const Table& table);
void read_edge_table(Reading& reading, const Table& table);

bool has_coordinate_header(const Table& table);

/// "points", "matrix" or "edges". Fails, and names the option, where the table may be more than one of them.
std::string_view detect_table_format(const Reading& reading, const Table& table);

bool is_npy(std::string_view bytes);
void read_npy(Reading& reading, std::string_view bytes);

bool is_json(std::string_view text);
void read_instance_json(Reading& reading, std::string_view text);

bool is_tsplib(std::string_view text);
void read_tsplib(Reading& reading, std::string_view text);

bool is_matrix_market(std::string_view text);
void read_matrix_market(Reading& reading, std::string_view text);

bool is_dimacs(std::string_view text);
void read_dimacs(Reading& reading, std::string_view text);

enum class PmedFit { no, whole, wrong_length };
PmedFit pmed_fit(std::string_view text);
void read_pmed(Reading& reading, std::string_view text);

}  // namespace nukc::io
