nukc_sources(sources src)
add_library(nukc_generators STATIC ${sources})
target_include_directories(nukc_generators PUBLIC include PRIVATE src)
target_link_libraries(nukc_generators PUBLIC nukc_frontend)

nukc_add_tests(generator_tests nukc_generators)
if(TARGET generator_tests)
  target_include_directories(generator_tests PRIVATE src)
endif()
