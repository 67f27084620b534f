keyline_tests(end_to_end keyline_test_support)
add_executable(without_call helpers/without_call.cpp)
target_compile_definitions(end_to_end_tests PRIVATE WITHOUT_CALL="$<TARGET_FILE:without_call>")
add_dependencies(end_to_end_tests keyline without_call)
