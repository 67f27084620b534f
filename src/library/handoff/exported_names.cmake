# Writes the names that LIBRARY exports to OUTPUT, as string literals with a colon after each name.
execute_process(COMMAND ${NM} --dynamic --defined-only --portability ${LIBRARY} OUTPUT_VARIABLE rows
                COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE "([^ \n]+) [^\n]*" "\"\\1:\"" literals "${rows}")
file(WRITE ${OUTPUT} "${literals}")
