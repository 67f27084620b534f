keyline_tests(cli keyline_cli keyline_test_support)
add_dependencies(cli_tests keyline)
target_compile_definitions(cli_tests PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
# Beside keyline, the tests find the bundled data as it does.
set_target_properties(cli_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
