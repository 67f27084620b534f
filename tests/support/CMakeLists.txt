file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(keyline_test_support STATIC ${sources})
target_include_directories(keyline_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(keyline_test_support PUBLIC keyline_os ${VTERM_LIBRARY} PRIVATE GTest::gtest)
set_source_files_properties(scene.cpp PROPERTIES COMPILE_DEFINITIONS KEYLINE_EXECUTABLE="${PROJECT_BINARY_DIR}/keyline"
                                                 SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(keyline_test_support PRIVATE ASAN_RUNTIME="${asan_runtime}")
target_compile_definitions(keyline_test_support PUBLIC KEYLINE_LANGUAGES="${PROJECT_SOURCE_DIR}/languages")
