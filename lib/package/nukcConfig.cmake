# Defines nukc::nukc. The library is static, so what it links to is looked up on the user's machine.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)

find_library(NUKC_GLPK_LIBRARY glpk)
if(NOT NUKC_GLPK_LIBRARY)
  set(nukc_FOUND FALSE)
  set(nukc_NOT_FOUND_MESSAGE "nukc needs GLPK (libglpk-dev on Debian); install it or set NUKC_GLPK_LIBRARY")
  return()
endif()

if(NOT TARGET nukc::nukc)
  include("${CMAKE_CURRENT_LIST_DIR}/nukcTargets.cmake")
  set_property(TARGET nukc::nukc APPEND PROPERTY INTERFACE_LINK_LIBRARIES "${NUKC_GLPK_LIBRARY}")
endif()
