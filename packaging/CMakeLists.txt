# The build tree gets the layout of an installation, so that the program finds its data in the same way in both.
set(data ${PROJECT_BINARY_DIR}/share/keyline)
file(MAKE_DIRECTORY ${data})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/completions ${data}/completions SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/languages ${data}/languages SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/patterns ${data}/patterns SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/filters ${data}/filters SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/programs ${data}/programs SYMBOLIC)

# A row "NAME FILE" for each further name of a program, so that a start reads only that program's file.
file(GLOB programs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/programs/*.program)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${programs})
set(index "")
foreach(file IN LISTS programs)
  cmake_path(GET file STEM LAST_ONLY program)
  file(STRINGS ${file} rows REGEX "^names *=")
  string(REGEX REPLACE "names *=|#[^;]*" "" rows "${rows}")
  string(REGEX MATCHALL "[^ ,;]+" names "${rows}")
  foreach(name IN LISTS names)
    string(APPEND index "${name} ${program}\n")
  endforeach()
endforeach()
file(WRITE ${data}/program-names "${index}")

install(DIRECTORY ${PROJECT_SOURCE_DIR}/completions ${PROJECT_SOURCE_DIR}/languages ${PROJECT_SOURCE_DIR}/filters
        ${PROJECT_SOURCE_DIR}/patterns ${PROJECT_SOURCE_DIR}/programs
        DESTINATION ${CMAKE_INSTALL_DATADIR}/keyline PATTERN __pycache__ EXCLUDE)
install(FILES ${data}/program-names DESTINATION ${CMAKE_INSTALL_DATADIR}/keyline)
install(FILES ${PROJECT_SOURCE_DIR}/man/keyline.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS)
install(FILES shell/keyline.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME keyline)
install(FILES shell/keyline.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions RENAME _keyline)
install(FILES shell/keyline.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)

add_subdirectory(library)

if(KEYLINE_INSTALL_AS_RLWRAP)
  file(CREATE_LINK keyline ${CMAKE_CURRENT_BINARY_DIR}/rlwrap SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rlwrap TYPE BIN)
endif()
