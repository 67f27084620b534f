cmake_minimum_required(VERSION 4.4)
project(keyline VERSION 0.3.0 LANGUAGES CXX)

# Clang builds the sanitized tests and the fuzzers, with GCC's standard library.
if((CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16)
   OR (CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 22))
  message(FATAL_ERROR "keyline needs GCC 16, or Clang 22 with a C++23 standard library, and ${CMAKE_CXX_COMPILER} is version "
                      "${CMAKE_CXX_COMPILER_VERSION}. docs/install.md says how to get GCC 16; then use a new build directory.")
endif()

set(CMAKE_CXX_STANDARD 23)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The engine is linked into the shared library too.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Each folder as one translation unit builds several times quicker, and lets the compiler inline across its files.
option(CMAKE_UNITY_BUILD "Compile each folder as one translation unit" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

include(GNUInstallDirs)

# The tests are on by default only where their libraries are, so that the program always builds.
find_package(GTest QUIET)
find_library(VTERM_LIBRARY vterm)
find_library(READLINE_LIBRARY readline)
if(TARGET GTest::gmock AND VTERM_LIBRARY AND READLINE_LIBRARY)
  set(test_libraries_found ON)
elseif(NOT DEFINED BUILD_TESTING)
  message(STATUS "Leaving out the tests: GoogleTest, libvterm or GNU Readline is missing (tools/test installs them)")
endif()

option(BUILD_TESTING "Build the tests" ${test_libraries_found})
option(KEYLINE_WERROR "Treat warnings as errors" OFF)
option(KEYLINE_SANITIZE "Build everything with ASan and UBSan" OFF)
option(KEYLINE_FUZZ "Build the libFuzzer targets too; needs Clang, BUILD_TESTING and KEYLINE_SANITIZE" OFF)
include(CMakeDependentOption)
cmake_dependent_option(KEYLINE_POSIX "Use the POSIX back end, as on every system but Linux" OFF LINUX ON)
option(KEYLINE_INSTALL_AS_RLWRAP "Also install a symbolic link named rlwrap" OFF)

add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
                    $<$<BOOL:${KEYLINE_WERROR}>:-Werror>)
if(KEYLINE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
  # One shared ASan runtime serves the executables and the library, and the tests preload it into uninstrumented clients.
  set(runtime_name libasan.so)
  if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    set(runtime_name libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
    add_link_options(-shared-libsan)
    # Clang counts a global's redzone in its symbol size, and ld.so warns of that in a client with copy relocations.
    add_compile_options($<$<STREQUAL:$<TARGET_PROPERTY:NAME>,readline>:-mllvm=-asan-globals=0>)
  endif()
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${runtime_name} OUTPUT_VARIABLE asan_runtime
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  cmake_path(GET asan_runtime PARENT_PATH runtime_directory)
  add_link_options(LINKER:-rpath,${runtime_directory})
endif()

add_subdirectory(src)
add_subdirectory(packaging)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
