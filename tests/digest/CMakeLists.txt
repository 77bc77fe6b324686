# Compares the digests of emulated CPUs with those of plain C on this one. What lacks a tool is reported as skipped.
add_executable(tmu_digest digest.c)
target_link_libraries(tmu_digest PRIVATE tmu_test_support)

# tmu_add_digest_test(NAME BACKENDS COMMAND...): the digest program that COMMAND runs lists exactly BACKENDS, and
# each of them gives the native program's digests.
function(tmu_add_digest_test name backends)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare $<TARGET_FILE:tmu_digest> "${backends}" ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS emulated)
endfunction()

find_program(TMU_QEMU_X86_64 qemu-x86_64)
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  tmu_add_skipped_suite(dispatch "this is not an x86-64 machine")
elseif(NOT TMU_QEMU_X86_64)
  tmu_add_skipped_suite(dispatch "qemu-x86_64 was not found")
else()
  set(qemu ${TMU_QEMU_X86_64} -cpu)
  # The last CPU without SSE4.1, and the first with it.
  tmu_add_digest_test(dispatch_conroe "plain auto=plain" ${qemu} Conroe $<TARGET_FILE:tmu_digest>)
  tmu_add_digest_test(dispatch_penryn "plain sse4 auto=sse4" ${qemu} Penryn $<TARGET_FILE:tmu_digest>)
  tmu_add_digest_test(dispatch_haswell "plain avx2 sse4 auto=avx2"
    ${qemu} Haswell,check=off $<TARGET_FILE:tmu_digest>)
  # The instructions are there, but the system does not save their registers.
  tmu_add_digest_test(dispatch_without_xsave "plain sse4 auto=sse4"
    ${qemu} Haswell,-xsave,check=off $<TARGET_FILE:tmu_digest>)
endif()

find_program(TMU_QEMU_AARCH64 qemu-aarch64)
find_program(TMU_AARCH64_COMPILER aarch64-linux-gnu-gcc)
if(TMU_AARCH64_COMPILER)
  # Without the target's libc, the compiler prints the bare name.
  execute_process(COMMAND ${TMU_AARCH64_COMPILER} -print-file-name=libm.a OUTPUT_VARIABLE libm)
endif()
if(NOT TMU_QEMU_AARCH64 OR NOT TMU_AARCH64_COMPILER OR NOT IS_ABSOLUTE "${libm}")
  tmu_add_skipped_suite(neon "it needs qemu-aarch64, aarch64-linux-gnu-gcc and libc for arm64")
  return()
endif()

set(arm64 ${CMAKE_CURRENT_BINARY_DIR}/arm64)
add_test(NAME neon_build COMMAND ${CMAKE_CTEST_COMMAND}
  --build-and-test ${CMAKE_CURRENT_SOURCE_DIR}/alone ${arm64} --build-generator ${CMAKE_GENERATOR} --build-noclean
  --build-options -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_BUILD_TYPE=Release
    -DCMAKE_C_COMPILER=${TMU_AARCH64_COMPILER} -DCMAKE_EXE_LINKER_FLAGS=-static -DTMU_OPENMP=OFF -DTMU_OPENXR=OFF)
tmu_add_digest_test(neon "plain neon auto=neon" ${TMU_QEMU_AARCH64} ${arm64}/tmu_digest)
set_tests_properties(neon_build PROPERTIES FIXTURES_SETUP arm64 LABELS emulated)
set_tests_properties(neon PROPERTIES FIXTURES_REQUIRED arm64)
