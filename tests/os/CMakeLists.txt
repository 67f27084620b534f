keyline_tests(os keyline_os)
target_compile_definitions(os_tests PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}/src")
