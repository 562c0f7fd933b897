# Helpers for text, files, numbers and the system. They know nothing of the library's subject, and see none of its
# headers but error.hpp. Their code goes into libnukc.a.
find_package(nlohmann_json REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/error/nukc)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/lib/include/nukc/error.hpp ${CMAKE_CURRENT_BINARY_DIR}/error/nukc/error.hpp SYMBOLIC)

nukc_sources(sources src)
add_library(nukc_util OBJECT ${sources})
target_include_directories(nukc_util PRIVATE include ${CMAKE_CURRENT_BINARY_DIR}/error)
target_include_directories(nukc_util SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR} ${FAST_FLOAT_INCLUDE_DIR})
target_link_libraries(nukc_util PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
