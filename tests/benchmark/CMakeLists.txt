option(KEYLINE_BENCHMARKS "Build the benchmarks; tests/benchmark/run does" OFF)
if(NOT KEYLINE_BENCHMARKS)
  return()
endif()
find_package(benchmark REQUIRED)

add_library(keyline_benchmark_inputs STATIC inputs.cpp)
target_link_libraries(keyline_benchmark_inputs PUBLIC keyline_test_support)

add_executable(workloads main.cpp trial.cpp workloads.cpp library_workloads.cpp)
target_link_libraries(workloads PRIVATE keyline_benchmark_inputs)
add_dependencies(workloads keyline readline)
target_compile_definitions(workloads PRIVATE KEYLINE_LIBRARY_FOLDER="$<TARGET_FILE_DIR:readline>"
                                             CLIENT_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")

# One executable runs on GNU's library and on ours. libedit has another name and header, so it gets its own.
function(add_client name library)
  add_executable(${name} client.c)
  target_link_libraries(${name} PRIVATE ${library})
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF SKIP_BUILD_RPATH ON)
  add_dependencies(workloads ${name})
endfunction()

add_client(readline_client ${READLINE_LIBRARY})
find_library(LIBEDIT_LIBRARY edit)
if(LIBEDIT_LIBRARY)
  add_client(libedit_client ${LIBEDIT_LIBRARY})
  target_compile_definitions(libedit_client PRIVATE WITH_LIBEDIT)
endif()

add_executable(hot_paths hot_paths.cpp)
target_link_libraries(hot_paths PRIVATE keyline_benchmark_inputs keyline_wrapper benchmark::benchmark_main)
