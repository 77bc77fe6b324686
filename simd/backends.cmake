# Adds the engine to the target `tmu`: one source file per backend, each with its own instruction set.
target_sources(tmu PRIVATE ${CMAKE_CURRENT_LIST_DIR}/srgb_tables.c)
