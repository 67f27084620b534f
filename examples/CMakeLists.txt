# A project of its own, built against an installed keyline. -DCMAKE_PREFIX_PATH names an unusual prefix.
cmake_minimum_required(VERSION 4.4)
project(colours LANGUAGES C)

find_package(keyline REQUIRED)
add_executable(colours colours.c)
target_link_libraries(colours PRIVATE keyline::readline)
