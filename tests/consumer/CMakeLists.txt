# Someone else's project. scripts/check-consumers adds the README's program as main.cpp.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(CORDON_URL)
  include(FetchContent)
  FetchContent_Declare(cordon GIT_REPOSITORY ${CORDON_URL} GIT_TAG HEAD)
  FetchContent_MakeAvailable(cordon)
elseif(WITH_IO)
  find_package(cordon 1.0 REQUIRED COMPONENTS io)
  add_executable(reader reader.cpp)
  target_link_libraries(reader PRIVATE cordon::io)
else()
  find_package(cordon 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE $<IF:$<BOOL:${PRECOMPILED}>,cordon::precompiled,cordon::cordon>)
install(TARGETS consumer)
