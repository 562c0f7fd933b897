// What a column's name says about its content.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nukc::io {

enum class Role {
  unknown,
  latitude,
  longitude,
  axis,       ///< x, y or z
  name,       ///< names a point
  id,         ///< identifies a point, perhaps by a number
  group,      ///< a class or cluster, perhaps by a number
  attribute,  ///< a quantity that seldom is a coordinate, such as an elevation or a population
};

/// In lower case, with the words joined by "_" and without a unit in brackets: "Pickup Lat (deg)" is
/// "pickup_lat". Eastings and northings become "x" and "y".
std::string canonical_name(std::string_view header);

/// What stands in brackets after the name, in the same form; often nothing.
std::string unit_in(std::string_view header);

/// Whether a canonical name, or one of its words, is among `words`.
bool has_word_of(std::string_view name, std::string_view words);

/// A canonical name without the number at its end.
std::string without_number(std::string name);

Role role_of(std::string_view header);

/// Whether the names differ only in a number at their end, as x1, x2, x3 do.
bool is_series(const std::vector<std::string>& headers);

/// The columns whose names are those of an edge's ends, such as "source" and "target".
std::optional<std::array<std::size_t, 2>> find_edge_ends(const std::vector<std::string>& headers);

/// Whether two names are those of an edge's ends in some files, as "u" and "v" are, and other things in
/// others.
bool may_name_edge_ends(std::string_view from, std::string_view to);

/// A distance, a travel time or the like. The second takes only the usual words, which go before the others.
bool names_edge_length(std::string_view header);
bool names_length_outright(std::string_view header);

bool names_rank(std::string_view header);

/// Whether the cell is a unit, as in a second header row.
bool is_unit(std::string_view cell);

/// Whether a column has that name, in any letter case, or that number from 1.
bool has_column(const std::vector<std::string>& headers, std::string_view wanted);

/// The position of the column that `option` asks for, by name or by its number from 1. Throws InputError.
std::size_t find_column(const std::vector<std::string>& headers, std::string_view wanted,
                        std::string_view option);

}  // namespace nukc::io
