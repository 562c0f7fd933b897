find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(EXPAT REQUIRED)
find_library(MINIZIP_LIBRARY minizip REQUIRED)
find_path(MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_path(NANOFLANN_INCLUDE_DIR nanoflann.hpp REQUIRED)

add_subdirectory(util)

nukc_sources(sources src)
# Highway compiles each of these once for every instruction set, by having it include itself.
set(simd_sources ${sources})
list(FILTER simd_sources INCLUDE REGEX "_simd\\.cpp$")
set_source_files_properties(${simd_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_library(nukc STATIC ${sources} $<TARGET_OBJECTS:nukc_util>)
add_library(nukc::nukc ALIAS nukc)
target_compile_features(nukc PUBLIC cxx_std_20)
target_include_directories(nukc PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src frontend/include util/include)
target_include_directories(nukc SYSTEM PRIVATE
  ${Boost_INCLUDE_DIRS} ${GLPK_INCLUDE_DIR} ${HIGHWAY_INCLUDE_DIR} ${NANOFLANN_INCLUDE_DIR}
  ${MINIZIP_INCLUDE_DIR})
target_link_libraries(nukc PRIVATE
  fmt::fmt Threads::Threads $<BUILD_INTERFACE:${GLPK_LIBRARY}>
  $<BUILD_INTERFACE:${MINIZIP_LIBRARY}> ZLIB::ZLIB EXPAT::EXPAT)

# What the generators, the command and the Python module see. The folder src is not among it.
add_library(nukc_frontend INTERFACE)
target_include_directories(nukc_frontend INTERFACE frontend/include util/include)
target_link_libraries(nukc_frontend INTERFACE nukc fmt::fmt)

nukc_add_tests(lib_tests nukc_frontend ${GLPK_LIBRARY} ${CMAKE_DL_LIBS})
if(TARGET lib_tests)
  target_include_directories(lib_tests PRIVATE src)
  target_include_directories(lib_tests SYSTEM PRIVATE ${Boost_INCLUDE_DIRS} ${GLPK_INCLUDE_DIR})
  target_compile_definitions(lib_tests PRIVATE NUKC_SAMPLE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/tests/io/samples"
    NUKC_DOCS_FOLDER="${PROJECT_SOURCE_DIR}/docs")
endif()
nukc_add_benchmarks(lib_bench nukc_frontend)
if(TARGET lib_bench)
  target_include_directories(lib_bench PRIVATE src)
  find_package(OpenBLAS REQUIRED)
  target_include_directories(lib_bench SYSTEM PRIVATE ${OpenBLAS_INCLUDE_DIRS})
  target_link_libraries(lib_bench PRIVATE ${OpenBLAS_LIBRARIES})
  if(NUKC_FPSAMPLE)
    if(NOT EXISTS ${NUKC_FPSAMPLE}/src/wrapper.hpp)
      message(FATAL_ERROR "${NUKC_FPSAMPLE} is no checkout of leonardodalinky/fpsample: it lacks src/wrapper.hpp")
    endif()
    # Its header puts names into the global namespace.
    set_source_files_properties(bench/gonzalez_bench.cpp PROPERTIES
      SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS NUKC_HAS_FPSAMPLE COMPILE_OPTIONS "-isystem${NUKC_FPSAMPLE}/src")
  endif()
endif()
