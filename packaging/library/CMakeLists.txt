# The library and its headers go into folders of keyline's own, so that nothing of GNU's is replaced or shadowed.
# It is "lib" on every system, as in the build tree, so that the program can find the library from its own path.
set(folder lib/keyline)

target_include_directories(readline INTERFACE $<INSTALL_INTERFACE:include/keyline>)
# Without a run path, a program would link with this library and then silently load GNU's, which has the same name.
target_link_options(readline INTERFACE $<INSTALL_INTERFACE:LINKER:-rpath,$<INSTALL_PREFIX>/${folder}>)

install(TARGETS readline history EXPORT keyline LIBRARY DESTINATION ${folder})
if(NOT APPLE)
  install(FILES ${PROJECT_BINARY_DIR}/${folder}/libhistory.so DESTINATION ${folder})
endif()
if(TARGET keyline-handoff)
  install(TARGETS keyline-handoff keyline-libedit LIBRARY DESTINATION ${folder})
endif()
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/keyline DESTINATION include)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION ${CMAKE_INSTALL_DOCDIR})

configure_file(keyline.pc.in keyline.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/keyline.pc DESTINATION lib/pkgconfig)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(keylineConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT keyline NAMESPACE keyline:: FILE keylineConfig.cmake DESTINATION lib/cmake/keyline)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/keylineConfigVersion.cmake DESTINATION lib/cmake/keyline)
