# With all of console/ in it, this links only while no file there calls into a front end.
keyline_tests(console "$<LINK_LIBRARY:WHOLE_ARCHIVE,keyline_console>" keyline_test_support)
target_compile_definitions(console_tests PRIVATE CONSOLE_SOURCES="${PROJECT_SOURCE_DIR}/src/console")
