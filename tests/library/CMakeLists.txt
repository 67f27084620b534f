find_library(READLINE_LIBRARY readline REQUIRED)
set(headers ${PROJECT_SOURCE_DIR}/include/keyline)

keyline_tests(library keyline_test_support)
add_dependencies(library_tests readline history)
target_compile_definitions(
  library_tests
  PRIVATE OUR_LIBRARY_FOLDER="$<TARGET_FILE_DIR:readline>" GNU_LIBRARY="${READLINE_LIBRARY}" OUR_HEADERS="${headers}"
          LIBRARY_TEST_SOURCES="${CMAKE_CURRENT_SOURCE_DIR}" LIBRARY_TEST_PROGRAMS="${CMAKE_CURRENT_BINARY_DIR}"
          LIBRARY_SOURCES="${PROJECT_SOURCE_DIR}/src/library"
          C_COMPILER="${CMAKE_C_COMPILER}" CXX_COMPILER="${CMAKE_CXX_COMPILER}" SANITIZED=$<BOOL:${KEYLINE_SANITIZE}>)

set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
add_custom_command(OUTPUT ${locales}/latin1/LC_CTYPE COMMAND localedef -i en_US -f ISO-8859-1 ${locales}/latin1)
add_custom_target(library_locales DEPENDS ${locales}/latin1/LC_CTYPE)
add_dependencies(library_tests library_locales)

# Each is linked with GNU's library, as the programs that ours must run are. It is compiled with our headers, so the
# run with GNU's library tests those. Clients drive themselves; programs are typed into by a test.
file(GLOB sources CONFIGURE_DEPENDS clients/*.c programs/*.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  set(target library_${folder}_${name})
  add_executable(${target} ${source})
  target_include_directories(${target} PRIVATE ${headers})
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE= TEST_LOCALES="${locales}")
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE ${READLINE_LIBRARY} util ${CMAKE_DL_LIBS})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${folder} UNITY_BUILD OFF
                                             SKIP_BUILD_RPATH ON)
  add_dependencies(library_tests ${target})
endforeach()
