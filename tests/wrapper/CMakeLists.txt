keyline_tests(wrapper keyline_wrapper keyline_test_support)
target_compile_definitions(wrapper_tests PRIVATE KEYLINE_KEYS_PAGE="${PROJECT_SOURCE_DIR}/docs/keys.md")
