# What a comparison with GNU's library cannot show. Its objects are linked in, since it hides its C++ names.
get_target_property(libraries readline LINK_LIBRARIES)
keyline_tests(history_library "$<TARGET_OBJECTS:readline>" ${libraries} keyline_test_support)
add_dependencies(history_library_tests readline)
target_include_directories(history_library_tests PRIVATE ${PROJECT_SOURCE_DIR}/include/keyline)
