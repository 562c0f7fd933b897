find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(tomlplusplus REQUIRED)
find_library(XXHASH_LIBRARY xxhash REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
include(harness/build_info.cmake)

# What the command and the Python module share.
nukc_sources(sources app/options app/output app/solution)
add_library(nukc_common STATIC ${sources})
target_include_directories(nukc_common PUBLIC app)
target_link_libraries(nukc_common PUBLIC nukc_generators)
target_compile_options(nukc_common PRIVATE $<$<CONFIG:Release>:-O1>)

# The rest of the command but main(), so that tests can link it.
nukc_sources(sources app/cli app/explain harness)
list(FILTER sources EXCLUDE REGEX "/cli/main\\.cpp$")
add_library(nukc_experiments STATIC ${sources})
target_include_directories(nukc_experiments PUBLIC .)
target_link_libraries(nukc_experiments PUBLIC nukc_common Boost::program_options)
target_include_directories(nukc_experiments SYSTEM PRIVATE ${GLPK_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR})
target_link_libraries(nukc_experiments PRIVATE nukc_build_info tomlplusplus::tomlplusplus ${XXHASH_LIBRARY})
target_compile_options(nukc_experiments PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(nukc_command app/cli/main.cpp)
set_target_properties(nukc_command PROPERTIES OUTPUT_NAME nukc)
target_compile_definitions(nukc_command PRIVATE NUKC_VERSION="${PROJECT_VERSION}")
target_link_libraries(nukc_command PRIVATE nukc_experiments)
# Each run is a fork, and would otherwise look up its library functions anew inside its measured time.
target_link_options(nukc_command PRIVATE LINKER:-z,now)

# `nukc report` finds its Python package here, relative to the program's bin/, whether installed or not.
set(python_folder share/nukc/python)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${python_folder})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/analysis/nukc_analysis ${PROJECT_BINARY_DIR}/${python_folder}/nukc_analysis
  SYMBOLIC)
add_subdirectory(app/python)
if(NUKC_INSTALL)
  include(app/package/install.cmake)
endif()

nukc_add_tests(experiment_tests nukc_experiments)
nukc_add_benchmarks(experiment_bench nukc_experiments)
if(TARGET experiment_bench)
  target_compile_definitions(experiment_bench PRIVATE NUKC_PROGRAM="$<TARGET_FILE:nukc_command>")
  add_dependencies(experiment_bench nukc_command)
endif()
