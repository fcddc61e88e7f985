# cordon::io: the readers and writers, where their libraries are found. Otherwise CORDON_IO_MISSING
# lists the Debian packages that it lacks. The installed package includes this file too, so the
# libraries are looked for on the machine that uses them.
option(CORDON_USE_GDAL "Read Shapefile, GeoPackage and any coordinate system, if GDAL is found" ON)

if(TARGET cordon::io)
  return()
endif()

set(CORDON_IO_MISSING "")
set(cordon_io_includes "")
set(cordon_io_libraries "")

# By header and library, since only some of these ship a CMake package on the oldest platform.
macro(cordon_io_needs name package header)
  find_path(CORDON_${name}_INCLUDE_DIR ${header})
  list(APPEND cordon_io_includes ${CORDON_${name}_INCLUDE_DIR})
  if(NOT CORDON_${name}_INCLUDE_DIR)
    list(APPEND CORDON_IO_MISSING ${package})
  elseif(${ARGC} GREATER 3)
    find_library(CORDON_${name}_LIBRARY ${ARGV3})
    list(APPEND cordon_io_libraries ${CORDON_${name}_LIBRARY})
    if(NOT CORDON_${name}_LIBRARY)
      list(APPEND CORDON_IO_MISSING ${package})
    endif()
  endif()
endmacro()

cordon_io_needs(JSON nlohmann-json3-dev nlohmann/json.hpp)
cordon_io_needs(PUGIXML libpugixml-dev pugixml.hpp pugixml)
cordon_io_needs(YAML libyaml-cpp-dev yaml-cpp/yaml.h yaml-cpp)
cordon_io_needs(STB libstb-dev stb/stb_image.h stb)
cordon_io_needs(MINIZIP libminizip-dev minizip/unzip.h minizip)
cordon_io_needs(ZLIB zlib1g-dev zlib.h z)
if(CORDON_IO_MISSING)
  message(STATUS "cordon::io is left out; it needs ${CORDON_IO_MISSING}")
  return()
endif()

add_library(cordon_io INTERFACE IMPORTED GLOBAL)
add_library(cordon::io ALIAS cordon_io)
target_include_directories(cordon_io INTERFACE ${cordon_io_includes})
target_link_libraries(cordon_io INTERFACE cordon::cordon ${cordon_io_libraries})

# GDAL is not linked but loaded on first use, by the name that carries its ABI version.
if(CORDON_USE_GDAL)
  find_path(CORDON_GDAL_INCLUDE_DIR ogr_api.h PATH_SUFFIXES gdal)
  find_library(CORDON_GDAL_LIBRARY gdal)
  if(CORDON_GDAL_INCLUDE_DIR AND CORDON_GDAL_LIBRARY)
    file(REAL_PATH ${CORDON_GDAL_LIBRARY} cordon_gdal_file)
    string(REGEX REPLACE "(\\.so\\.[0-9]+)\\..*$" "\\1" cordon_gdal_file ${cordon_gdal_file})
    target_include_directories(cordon_io INTERFACE ${CORDON_GDAL_INCLUDE_DIR})
    target_compile_definitions(cordon_io INTERFACE CORDON_GDAL_LIBRARY="${cordon_gdal_file}")
    target_link_libraries(cordon_io INTERFACE ${CMAKE_DL_LIBS})
  endif()
endif()
