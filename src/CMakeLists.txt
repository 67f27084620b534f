# Static libraries: loading shared ones would double the start-up time.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost CONFIG REQUIRED COMPONENTS program_options)
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc REQUIRED)
find_library(PCRE2_LIBRARY NAMES libpcre2-8.a pcre2-8 REQUIRED)

# The wrapper and the library must agree on what they send to each other, between releases too.
set(version_material ${PROJECT_VERSION})
foreach(file handoff.cpp injection.h notices.cpp notices.h)
  file(SHA1 ${CMAKE_CURRENT_SOURCE_DIR}/console/${file} file_hash)
  string(APPEND version_material ${file_hash})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS console/${file})
endforeach()
string(SHA1 version_hash ${version_material})
set(version_definition KEYLINE_VERSION_SYMBOL="_rl_keyline_${version_hash}")

# One library a folder, so that the linker enforces what each may use.
function(keyline_library folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/name_files[.]cpp$|/os/(linux|posix)/[^/]*$")
  add_library(keyline_${folder} STATIC ${sources})
  target_link_libraries(keyline_${folder} PUBLIC ${ARGN})
  keyline_compile_options(${folder})
endfunction()

function(keyline_back_end folder)
  file(GLOB sources CONFIGURE_DEPENDS os/${folder}/*.cpp)
  add_library(keyline_${folder} OBJECT ${sources})
  keyline_compile_options(${folder})
endfunction()

function(keyline_compile_options folder)
  target_include_directories(keyline_${folder} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  # Start-up time is mostly page faults, so small code starts sooner.
  target_compile_options(keyline_${folder} PRIVATE $<$<CONFIG:Release>:-O2> -ffunction-sections -fdata-sections)
  target_compile_options(keyline_${folder} PRIVATE -fvisibility=hidden)
  if(KEYLINE_FUZZ)
    target_compile_options(keyline_${folder} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

keyline_library(text ${UTF8PROC_LIBRARY})
keyline_library(os ${PCRE2_LIBRARY} ${UTF8PROC_LIBRARY})
keyline_back_end(posix)
if(KEYLINE_POSIX)
  target_sources(keyline_os PRIVATE $<TARGET_OBJECTS:keyline_posix>)
else()
  set_target_properties(keyline_posix PROPERTIES EXCLUDE_FROM_ALL ON)
  keyline_back_end(linux)
  target_sources(keyline_os PRIVATE $<TARGET_OBJECTS:keyline_linux>)
  target_link_libraries(keyline_os PUBLIC util)
endif()
keyline_library(history keyline_text keyline_os)
keyline_library(completion keyline_text keyline_os)
keyline_library(language keyline_text keyline_os)
keyline_library(secrets keyline_text keyline_os)
keyline_library(editor keyline_text)
keyline_library(inputrc keyline_editor)
keyline_library(extras keyline_editor keyline_history keyline_completion keyline_language keyline_secrets)
keyline_library(display keyline_text)
keyline_library(terminal keyline_os)
keyline_library(console keyline_extras keyline_inputrc keyline_display keyline_terminal)
keyline_library(dialogue keyline_text keyline_os keyline_secrets)
keyline_library(child keyline_dialogue)
keyline_library(rlwrap keyline_text keyline_os keyline_editor)
keyline_library(cli keyline_text keyline_os Boost::program_options)
keyline_library(wrapper keyline_console keyline_child keyline_dialogue keyline_rlwrap keyline_cli)
# Counting line feeds in a long history needs the vectoriser.
target_compile_options(keyline_history PRIVATE $<$<CONFIG:Release>:-O3>)
target_compile_definitions(keyline_wrapper PRIVATE ${version_definition})
target_compile_definitions(keyline_cli PRIVATE KEYLINE_VERSION="${PROJECT_VERSION}"
                                               KEYLINE_INSTALLED_DATA="${CMAKE_INSTALL_FULL_DATADIR}/keyline")

add_executable(keyline main.cpp)
target_link_libraries(keyline PRIVATE keyline_wrapper)
if(APPLE)
  target_link_options(keyline PRIVATE LINKER:-dead_strip)
elseif(NOT LINUX)
  target_link_options(keyline PRIVATE LINKER:--gc-sections)
elseif(NOT KEYLINE_SANITIZE)
  # Binding all symbols at once spares the session leader the pages of the dynamic linker.
  target_link_options(keyline PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections,-z,now)
endif()
set_target_properties(keyline PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS keyline)

# For systems with an older C library. name_files.cpp defines all that name_service.cpp does, so the linker leaves that
# member of the archive out.
set_source_files_properties(os/name_service.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_executable(keyline-static EXCLUDE_FROM_ALL main.cpp os/name_files.cpp)
target_link_libraries(keyline-static PRIVATE keyline_wrapper)
target_link_options(keyline-static PRIVATE -static LINKER:--gc-sections)
set_target_properties(keyline-static PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# For the tests: the same libraries on the other back end, which in the same way displaces Linux's.
add_executable(keyline-posix EXCLUDE_FROM_ALL main.cpp $<TARGET_OBJECTS:keyline_posix>)
target_link_libraries(keyline-posix PRIVATE keyline_wrapper)
set_target_properties(keyline-posix PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(library)

# All that a run needs.
add_custom_target(runtime)
add_dependencies(runtime keyline readline history)
if(TARGET keyline-handoff)
  add_dependencies(runtime keyline-handoff)
endif()
