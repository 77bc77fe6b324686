# Each backend that this CPU runs still gives the bits that were released.
add_executable(tmu_released released.c cases.c)
target_link_libraries(tmu_released PRIVATE tmu::tmu)
add_test(NAME released COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare $<TARGET_FILE:tmu_digest> $<TARGET_FILE:tmu_released>)
