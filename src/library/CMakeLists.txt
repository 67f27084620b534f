# Readline's C interface. All that is declared in the public headers is exported, and nothing else.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(audit|audit_tls|libhistory)[.]cpp$")
add_library(readline SHARED ${sources})
add_library(keyline::readline ALIAS readline)
target_include_directories(readline PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/keyline>)
find_library(TINFO_LIBRARY NAMES tinfo tinfow ncursesw ncurses REQUIRED)
# On other systems, pthread_sigmask and the timers are in libraries of their own.
target_link_libraries(readline PRIVATE keyline_console keyline_dialogue ${TINFO_LIBRARY} pthread
                                       $<$<NOT:$<PLATFORM_ID:Darwin>>:rt>)
target_compile_definitions(readline PRIVATE ${version_definition})
target_compile_options(readline PRIVATE $<$<CONFIG:Release>:-O2> -ffunction-sections -fdata-sections)
if(APPLE)
  # Its linker reads no version script.
  target_link_options(readline PRIVATE LINKER:-dead_strip "LINKER:-unexported_symbol,__Z*")
else()
  target_link_options(readline PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
if(LINUX AND NOT KEYLINE_SANITIZE)
  target_link_options(readline PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections,--as-needed,--no-undefined
                                       LINKER:--wrap=secure_getenv)
endif()
set_target_properties(readline PROPERTIES SOVERSION 8 LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map
                                          LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/keyline)

# The list and its functions are in libreadline alone, so a process has one list whichever library it names first.
# This one only brings that in. A linker does not look into what a library needs, so -lhistory finds a script.
add_library(history SHARED history/libhistory.cpp)
add_library(keyline::history ALIAS history)
target_link_libraries(history PUBLIC readline)
if(APPLE)
  target_link_options(history PRIVATE LINKER:-reexport_library,$<TARGET_FILE:readline>)
  set_target_properties(history PROPERTIES INSTALL_RPATH @loader_path
                                           LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/keyline)
  return()
endif()
target_link_options(history PRIVATE -nostdlib LINKER:--no-as-needed)
target_link_libraries(history PRIVATE c)  # Debian requires it of every library
set_target_properties(history PROPERTIES SUFFIX .so.8 INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON
                                         LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/keyline)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/lib/keyline/libhistory.so CONTENT "INPUT(libhistory.so.8 libreadline.so.8)\n")

include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBC__ cstdlib HAVE_GLIBC)
if(NOT HAVE_GLIBC OR NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|aarch64)$")
  return()
endif()

# The audit module runs inside the loader, without any library, and knows which names libreadline has.
add_custom_command(OUTPUT exported_names.inc DEPENDS readline handoff/exported_names.cmake VERBATIM
                   COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:readline> -DOUTPUT=exported_names.inc
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/handoff/exported_names.cmake)
add_library(keyline-handoff MODULE handoff/linux/audit.cpp handoff/linux/audit_tls.cpp handoff/environment.cpp exported_names.inc)
target_include_directories(keyline-handoff PRIVATE ${PROJECT_SOURCE_DIR}/src ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(keyline-handoff PRIVATE ${version_definition})
target_compile_options(keyline-handoff PRIVATE -fvisibility=hidden -fno-exceptions -fno-builtin -fno-stack-protector
                                               -fno-sanitize=all)
target_link_options(keyline-handoff PRIVATE -nostdlib -fno-sanitize=all LINKER:--no-undefined)
set_target_properties(keyline-handoff PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/keyline)

# See kLibeditFilterName in console/injection.h. Like libhistory, it has no code.
add_library(keyline-libedit SHARED history/libhistory.cpp)
target_link_options(keyline-libedit PRIVATE -nostdlib -fno-sanitize=all
                                            LINKER:--no-as-needed,--auxiliary=libreadline.so.8,--auxiliary=keyline-real-libedit)
target_compile_options(keyline-libedit PRIVATE -fno-sanitize=all)
target_link_libraries(keyline-libedit PRIVATE c)
set_target_properties(keyline-libedit PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/keyline)
add_dependencies(keyline-handoff keyline-libedit history)
