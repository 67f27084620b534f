keyline_tests(history keyline_history keyline_test_support)
find_library(EDIT_LIBRARY edit REQUIRED)
target_link_libraries(history_tests PRIVATE ${EDIT_LIBRARY})
target_link_options(history_tests PRIVATE LINKER:--wrap=fstat,--wrap=pread,--wrap=rename,--wrap=mkdir)

add_subdirectory(library)
