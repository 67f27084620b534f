find_library(READLINE_LIBRARY readline REQUIRED)
keyline_tests(editor keyline_editor keyline_extras keyline_history keyline_test_support ${READLINE_LIBRARY})
# Readline's headers define macros with common names.
set_source_files_properties(gnu_readline.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
