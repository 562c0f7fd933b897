# A project of a user's own. It takes an installed nukc, or fetches the sources if NUKC_GIT_URL is set.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(NUKC_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(nukc GIT_REPOSITORY ${NUKC_GIT_URL} GIT_TAG ${NUKC_GIT_TAG})
  FetchContent_MakeAvailable(nukc)
else()
  find_package(nukc 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE nukc::nukc)
