if(TARGET tmu_astc_peer)
  tmu_add_suite(astc_peer test_astc_peer.c)
  target_link_libraries(test_astc_peer PRIVATE tmu_astc_peer)
  # The C compiler has the flags, a sanitizer's among them.
  set_target_properties(test_astc_peer PROPERTIES LINKER_LANGUAGE C)
else()
  tmu_add_skipped_suite(astc_peer "libastcenc-dev or a C++ compiler was not found")
endif()
