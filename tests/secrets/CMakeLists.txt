keyline_tests(secrets keyline_secrets keyline_history)
target_compile_definitions(secrets_tests PRIVATE BUNDLED_PATTERNS="${PROJECT_SOURCE_DIR}/patterns/secrets"
                                                 SAMPLE_LINES="${CMAKE_CURRENT_SOURCE_DIR}")
