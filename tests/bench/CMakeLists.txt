find_package(Poco 1.11 REQUIRED COMPONENTS Net)

add_executable(empty_poco EXCLUDE_FROM_ALL tools/empty_poco.cpp)
target_link_libraries(empty_poco PRIVATE Poco::Net)
