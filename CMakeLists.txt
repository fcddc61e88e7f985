cmake_minimum_required(VERSION 3.22)
project(cordon VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Cover a perimeter or an area with k range sensors of the least radius")

# Inside another project, only the library exists unless more is asked for.
option(CORDON_BUILD_PROGRAM "Build the cordon program" ${PROJECT_IS_TOP_LEVEL})
option(CORDON_BUILD_TESTS "Build the tests and the examples" OFF)
option(CORDON_BUILD_BENCH "Build cordon_bench" OFF)
option(CORDON_WARNINGS_AS_ERRORS "Treat warnings in cordon's own programs as errors" OFF)

include(GNUInstallDirs)
include(cmake/core.cmake)
include(cmake/solvers.cmake)
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/cmake/io.cmake)
  include(cmake/io.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow
                    $<$<BOOL:${CORDON_WARNINGS_AS_ERRORS}>:-Werror>)

if(CORDON_BUILD_PROGRAM AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/examples/cli/CMakeLists.txt)
  add_subdirectory(examples/cli)
endif()
if(CORDON_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(CORDON_BUILD_BENCH)
  add_subdirectory(bench)
endif()
