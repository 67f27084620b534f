# The library is tested and measured through programs in C.
enable_language(C)
find_package(GTest REQUIRED)
find_library(VTERM_LIBRARY vterm REQUIRED)

# Builds FOLDER_tests from the .cpp files in the calling folder, linked with the given libraries.
function(keyline_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${folder}_tests ${sources})
  target_include_directories(${folder}_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${folder}_tests PRIVATE GTest::gmock GTest::gtest_main ${ARGN})
  target_compile_options(${folder}_tests PRIVATE -O0)
  if(NOT DEFINED shards)
    add_test(NAME ${folder} COMMAND ${folder}_tests --gtest_brief=1)
    return()
  endif()
  # A long suite runs in parts, side by side and before the short ones.
  math(EXPR last "${shards} - 1")
  foreach(shard RANGE ${last})
    add_test(NAME ${folder}_${shard} COMMAND ${folder}_tests --gtest_brief=1)
    set_tests_properties(${folder}_${shard} PROPERTIES COST 100 ENVIRONMENT
                                                       "GTEST_TOTAL_SHARDS=${shards};GTEST_SHARD_INDEX=${shard}")
  endforeach()
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
