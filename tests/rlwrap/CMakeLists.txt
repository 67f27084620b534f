keyline_tests(rlwrap keyline_rlwrap keyline_test_support)
add_dependencies(rlwrap_tests keyline)
target_compile_definitions(rlwrap_tests PRIVATE KEYLINE_FILTERS_PAGE="${PROJECT_SOURCE_DIR}/docs/filters.md")
target_compile_definitions(rlwrap_tests PRIVATE KEYLINE_FILTERS="${PROJECT_SOURCE_DIR}/filters")
