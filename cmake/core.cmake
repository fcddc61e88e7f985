# cordon::cordon: everything that needs only Boost's headers.
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Threads REQUIRED)

add_library(cordon_core INTERFACE)
add_library(cordon::cordon ALIAS cordon_core)
set_target_properties(cordon_core PROPERTIES EXPORT_NAME cordon)
target_compile_features(cordon_core INTERFACE cxx_std_20)
target_include_directories(cordon_core INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                 $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(cordon_core INTERFACE Boost::headers Threads::Threads)
