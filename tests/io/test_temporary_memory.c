/* Each of the loader's own allocations fails in turn. The linker sends its calls of malloc, calloc and free here. */
#include "io/basis_fixtures.h"
#include "io/loading.h"
#include "io/picture_fixtures.h"

static int allowed = -1; /* before one fails; -1 for all */
static int outstanding;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming) */
void *__real_calloc(size_t count, size_t size);
void __real_free(void *memory);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_malloc(size_t size);
void __wrap_free(void *memory);

void *__wrap_calloc(size_t count, size_t size)
{
    if (allowed >= 0 && allowed-- == 0)
        return NULL;
    outstanding++;
    return __real_calloc(count, size);
}

void *__wrap_malloc(size_t size)
{
    return __wrap_calloc(size, 1);
}

void __wrap_free(void *memory)
{
    outstanding -= memory != NULL;
    __real_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming) */

static void assert_survives_each_failure(blob bytes, int fewest)
{
    tmu_io_file file;
    int failures = 0;
    for (;; failures++) {
        allowed = failures;
        outstanding = 0;
        const VkResult result = tmu_io_load_memory(bytes.data, bytes.size, NULL, &file);
        const bool failed = allowed < 0;
        allowed = -1;
        assert_int_equal(result, failed ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS);
        if (!failed)
            break;
        assert_null(file.image);
        assert_int_equal(outstanding, 0);
    }
    assert_true(failures >= fewest);
    tmu_image_destroy(file.image);
    free(bytes.data);
}

static void basis_universal_survives_each_failure(void **state)
{
    (void)state;
    const ktx2_recipe shape = {.extent = {9, 7}, .levels = 2, .scheme = KTX2_ZSTD};
    assert_survives_each_failure(make_etc1s((basis_recipe){shape, .alpha = true}), 4);
    assert_survives_each_failure(make_uastc((basis_recipe){shape}), 2);
}

static void pictures_survive_each_failure(void **state)
{
    (void)state;
    assert_survives_each_failure(make_bmp((bmp_recipe){40, 1, 1, 24, .pixels = zeros(4)}), 1);
    assert_survives_each_failure(make_bmp((bmp_recipe){40, 1, 1, 8, BMP_RLE8, zeros(4), BYTES(1, 0)}), 1);
    assert_survives_each_failure(make_tga((tga_recipe){TGA_COLOR, 1, 1, 24, 0, zeros(3)}), 1);
    assert_survives_each_failure(make_hdr("-Y 1 +X 1", zeros(4)), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(basis_universal_survives_each_failure),
        cmocka_unit_test(pictures_survive_each_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
