# What provenance.json says of the build. Included, this file defines the library nukc_build_info; run as a script
# at each build, it brings the revision up to date.
if(CMAKE_SCRIPT_MODE_FILE)
  set(revision "")
  if(EXISTS ${SOURCE}/.git)
    execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
      WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE revision OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
  if(revision STREQUAL "")
    set(revision unknown)
  endif()
  file(CONFIGURE OUTPUT ${OUTPUT} CONTENT
    "namespace nukc::harness {\nconst char* build_revision() { return \"${revision}\"; }\n}\n")
  return()
endif()

set(folder ${CMAKE_CURRENT_BINARY_DIR}/build_info)
string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
get_directory_property(options COMPILE_OPTIONS)
list(FILTER options EXCLUDE REGEX "^-W")
list(JOIN options " " options)
set(flags "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}} ${options}")
file(CONFIGURE OUTPUT ${folder}/build_info.hpp @ONLY CONTENT [[
#pragma once
namespace nukc::harness {
inline constexpr const char* kBuildVersion = "@PROJECT_VERSION@";
inline constexpr const char* kBuildCompiler = "@CMAKE_CXX_COMPILER_ID@ @CMAKE_CXX_COMPILER_VERSION@";
inline constexpr const char* kBuildFlags = R"flags(@flags@)flags";
const char* build_revision();
}
]])

set(update ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${folder}/revision.cpp -P ${CMAKE_CURRENT_LIST_FILE})
execute_process(COMMAND ${update})
add_custom_target(nukc_revision COMMAND ${update} BYPRODUCTS ${folder}/revision.cpp
  COMMENT "Looking up the revision" VERBATIM)
add_library(nukc_build_info STATIC ${folder}/revision.cpp)
target_include_directories(nukc_build_info INTERFACE ${folder})
add_dependencies(nukc_build_info nukc_revision)
