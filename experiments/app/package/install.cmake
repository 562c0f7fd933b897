# Installs the command, its manual page and nukc_analysis, and describes the Debian package.
set(manual ${PROJECT_BINARY_DIR}/share/man/man1/nukc.1)
set(manual_sources ${CMAKE_CURRENT_LIST_DIR}/manual.cmake ${CMAKE_CURRENT_LIST_DIR}/nukc.1.in)
set_property(TARGET nukc_command APPEND PROPERTY LINK_DEPENDS ${manual_sources})
add_custom_command(TARGET nukc_command POST_BUILD VERBATIM
  COMMAND ${CMAKE_COMMAND} -DNUKC=$<TARGET_FILE:nukc_command> -DVERSION=${PROJECT_VERSION} -DOUTPUT=${manual}
          -P ${CMAKE_CURRENT_LIST_DIR}/manual.cmake)

install(TARGETS nukc_command DESTINATION bin)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/analysis/nukc_analysis DESTINATION ${python_folder}
  PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/experiments/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/experiments
  FILES_MATCHING PATTERN *.toml PATTERN *.csv REGEX "/(app|bench|harness|tests)$" EXCLUDE)

# Under /usr, this lets Debian's Python import the packages.
file(WRITE ${PROJECT_BINARY_DIR}/nukc.pth "../../../${python_folder}\n")
install(FILES ${PROJECT_BINARY_DIR}/nukc.pth DESTINATION lib/python3/dist-packages)

# The module is built for one minor version of Python.
set(python_versions "python3 (>= 3.10)")
if(TARGET nukc_python)
  get_directory_property(minor DIRECTORY app/python DEFINITION Python_VERSION_MINOR)
  math(EXPR next "${minor} + 1")
  set(python_versions "python3 (>= 3.${minor}), python3 (<< 3.${next})")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The nukc project" CACHE STRING "The Maintainer field of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION "Covers points with balls of several radii, and compares the algorithms that do so.
Holds the nukc command, the static C++ library with its headers and CMake
configuration, and the Python packages nukc and nukc_analysis.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "${python_versions}, python3-numpy, python3-pandas, python3-matplotlib (>= 3.6), python3-scipy, libfmt-dev, libglpk-dev, \
zlib1g-dev, libminizip-dev, libexpat1-dev")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/prerm)
include(CPack)
