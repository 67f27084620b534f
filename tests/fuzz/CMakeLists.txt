if(NOT KEYLINE_FUZZ)
  return()
endif()

# Each NAME_fuzzer.cpp is a program of its own; tools/fuzz runs them.
file(GLOB sources CONFIGURE_DEPENDS *_fuzzer.cpp)
add_custom_target(fuzzers)
foreach(source IN LISTS sources)
  get_filename_component(fuzzer ${source} NAME_WE)
  add_executable(${fuzzer} ${source})
  target_include_directories(${fuzzer} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${fuzzer} PRIVATE keyline_wrapper keyline_test_support)
  target_compile_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
  # The driver links libFuzzer's dependencies before a shared ASan runtime, which then refuses to start.
  target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer -static-libsan)
  add_dependencies(fuzzers ${fuzzer})
endforeach()
target_compile_definitions(secrets_fuzzer PRIVATE BUNDLED_PATTERNS="${PROJECT_SOURCE_DIR}/patterns/secrets")
