if(NOT TARGET cordon::io)
  message(FATAL_ERROR "The cordon program needs ${CORDON_IO_MISSING}. Install that, or pass "
                      "-DCORDON_BUILD_PROGRAM=OFF for the library alone.")
endif()
find_path(CORDON_CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)

add_executable(cordon arguments.cpp input.cpp main.cpp output.cpp planning.cpp solve.cpp)
target_include_directories(cordon SYSTEM PRIVATE ${CORDON_CLI11_INCLUDE_DIR})
target_compile_definitions(cordon PRIVATE CORDON_VERSION="${PROJECT_VERSION}")
target_link_libraries(cordon PRIVATE cordon::precompiled_sensing cordon::io
                                     $<TARGET_NAME_IF_EXISTS:cordon::cbc>
                                     $<TARGET_NAME_IF_EXISTS:cordon::glpk>)
# Optimising the parser of the command line costs more build time than it could ever save.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
