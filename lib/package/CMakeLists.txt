# Installs the library, its headers and the files that find_package(nukc) reads.
include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/nukc)

install(TARGETS nukc EXPORT nukcTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ../include/nukc TYPE INCLUDE)
install(EXPORT nukcTargets NAMESPACE nukc:: DESTINATION ${config_folder})

write_basic_package_version_file(nukcConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES nukcConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/nukcConfigVersion.cmake DESTINATION ${config_folder})
