# Writes the manual page from nukc.1.in and the help of each command, so that the two cannot drift apart.
# cmake -DNUKC=PROGRAM -DVERSION=... -DOUTPUT=FILE -P manual.cmake
cmake_minimum_required(VERSION 3.22)

execute_process(COMMAND ${NUKC} --help OUTPUT_VARIABLE overview COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCH "Commands:(\n  [^\n]+)+" listed "${overview}")
string(REGEX MATCHALL "\n  [a-z-]+" names "${listed}")

set(COMMANDS "")
foreach(name IN LISTS names)
  string(STRIP "${name}" name)
  execute_process(COMMAND ${NUKC} ${name} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REPLACE "'" "\\(aq" help "${help}")
  string(REPLACE "`" "\\(ga" help "${help}")
  string(REPLACE "\n." "\n\\&." help "${help}")

  # The help's layout is for 100 columns. Join what it wrapped, and let man fill each paragraph and option.
  string(REGEX REPLACE " *\n      +" " " help "${help}")
  string(REGEX REPLACE "\n  (\\\\-[^ \n]*( [A-Z][^ \n]*| arg| \\[ [^ ]* ])?) +" "\n.TP\n.B \\1\n" help "${help}")
  string(REGEX REPLACE "^Usage: ([^\n]*)" ".B \\1" help "${help}")
  string(REPLACE "\n\nOptions:" "" help "${help}")
  string(REPLACE "\n\n" "\n.PP\n" help "${help}")
  string(REGEX REPLACE "\n  +" "\n.br\n" help "${help}")
  string(APPEND COMMANDS ".SS ${name}\n${help}")
endforeach()
string(STRIP "${COMMANDS}" COMMANDS)
configure_file(${CMAKE_CURRENT_LIST_DIR}/nukc.1.in ${OUTPUT} @ONLY)
