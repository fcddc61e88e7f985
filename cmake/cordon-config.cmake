# Gives cordon::cordon, cordon::precompiled and, where their libraries are found, cordon::io,
# cordon::cbc and cordon::glpk. Ask for those as COMPONENTS to make them required.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/cordon-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/precompiled.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/solvers.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/io.cmake)

foreach(cordon_component IN LISTS cordon_FIND_COMPONENTS)
  if(TARGET cordon::${cordon_component})
    set(cordon_${cordon_component}_FOUND TRUE)
  elseif(cordon_FIND_REQUIRED_${cordon_component})
    set(cordon_FOUND FALSE)
    set(cordon_NOT_FOUND_MESSAGE "the libraries of cordon::${cordon_component} were not found")
  endif()
endforeach()
