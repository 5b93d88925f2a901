cmake_minimum_required(VERSION 3.13)
project(masts C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(KCLINE REQUIRED IMPORTED_TARGET kcline)
add_executable(masts masts.c)
target_link_libraries(masts PRIVATE PkgConfig::KCLINE)
