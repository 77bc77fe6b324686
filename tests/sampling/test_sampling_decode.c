/* Every uncompressed format, decoded against the reference: each code of a texel or a component up to 16 bits, and
 * random ones of the wider. Each is read by fetch, by the nearest filter, and by the linear one at its centre. */
#include "reference/ycbcr.h"
#include "support/example.h"

enum { WIDTH = 128 };

static uint32_t texel_count(const ref_format *format)
{
    bool has_shorts = format->bytes == 2;
    for (int c = 0; c < 4; c++)
        has_shorts |= format->fields[c].bits == 16;
    return has_shorts ? 65536 : 4096;
}

/* Denormals, the largest numbers, and what lies round them in each width of float. */
static uint64_t edge_code(rng *random, uint32_t bits)
{
    static const uint64_t narrowed[] = {0x369, 0x36A, 0x380, 0x381, 0x3FF, 0x47E, 0x47F};
    uint64_t high = bits == 64 && rng_one_in(random, 2) ? RNG_PICK(random, narrowed) << 52
                                                        : (uint64_t)rng_below(random, 4096) << (bits - 12);
    uint64_t low = rng_one_in(random, 2) ? rng_below(random, 3) : (uint64_t)rng_below(random, 8) << 28;
    return (rng_one_in(random, 4) ? high >> (bits - 1) << (bits - 1) : high) + low - rng_below(random, 2);
}

static void store_codes(const scene *stage, ref_address at, void *random)
{
    const ref_format *format = &stage->state.format;
    uint8_t *texel = scene_texel(stage, at);
    uint32_t number = (uint32_t)(at.y * WIDTH + at.x);
    rng_fill(random, texel, format->bytes);
    if (format->bytes <= 2) {
        write_field(texel, (ref_field){0, 8 * format->bytes}, number);
        return;
    }
    /* An odd multiplier visits every code, in another order for each component. */
    for (uint32_t c = 0; c < 4; c++)
        if (format->fields[c].bits <= 16)
            write_field(texel, format->fields[c], number * (2 * c + 1) + 77 * c);
        else if (at.y % 2)
            write_field(texel, format->fields[c], edge_code(random, format->fields[c].bits));
}

static void aim_at_row(trial *test, int32_t y)
{
    batch *call = &test->call;
    for (int32_t x = 0; x < WIDTH; x++)
        if (call->op == OP_FETCH) {
            call->index[IN_X][x] = x;
            call->index[IN_Y][x] = y;
        } else {
            call->real[IN_S][x] = ((float)x + 0.5f) / WIDTH;
            call->real[IN_T][x] = ((float)y + 0.5f) / (float)test->stage.state.image.extent.height;
        }
}

/* `agreed` has each row as the reference last accepted it, since judging costs far more than comparing. */
static void read_all(trial *test, const subject *made, results *agreed, bool first_variant)
{
    for (int32_t y = 0; y < (int32_t)test->stage.state.image.extent.height; y++) {
        results got;
        aim_at_row(test, y);
        run_batch(test, made, &test->call, &got);
        if (first_variant && results_first_difference(&agreed[y], &got, &test->call) != MAX_BATCH) {
            assert_int_equal(assert_reference_agrees(test, made, &got), 0);
            agreed[y] = got;
        }
        assert_same_bits(test, made, &agreed[y], &got);
    }
}

static void check_reading(trial *test, operation op, VkFilter filter, results *agreed)
{
    test->call.op = op;
    state_set_filter(&test->stage.state, filter);
    variant way;
    for (uint32_t index = 0; variant_at(index, &way); index++) {
        if (way.general && index)
            continue;
        subject made = open_subject(test, way);
        read_all(test, &made, agreed, index == 0);
        subject_close(&made);
    }
}

static void check_aspect(const ref_format *format, VkImageAspectFlags aspect)
{
    static results agreed[65536 / WIDTH];
    uint32_t height = texel_count(format) / WIDTH;
    trial *test = example_2d(format->format, WIDTH, height);
    test->stage.state.format = *format;
    test->stage.state.view.subresourceRange.aspectMask = aspect;
    test->stage.state.sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST;
    test->call.count = WIDTH;
    test->call.given[IN_Z] = false;
    scene_visit(&test->stage, store_codes, &test->random);

    for (uint32_t y = 0; y < height; y++)
        agreed[y] = (results){0};
    check_reading(test, OP_FETCH, VK_FILTER_NEAREST, agreed);
    check_reading(test, OP_SAMPLE, VK_FILTER_NEAREST, agreed);
    if (!ref_is_integer(format))
        check_reading(test, OP_SAMPLE, VK_FILTER_LINEAR, agreed);
}

static void every_format_decodes_as_specified(void **state)
{
    (void)state;
    for (uint32_t index = 0; index < ref_format_count(); index++)
        for (VkImageAspectFlags aspect = 1; aspect <= VK_IMAGE_ASPECT_STENCIL_BIT; aspect <<= 1) {
            ref_format format = ref_format_of(ref_format_at(index), aspect);
            if (format.block == 1 && format.aspects & aspect)
                check_aspect(&format, aspect);
        }
}

/* Otherwise a new format would go untested. */
static void the_reference_has_the_formats_that_tmu_has(void **state)
{
    (void)state;
    assert_int_equal(ref_format_count(), 132 + 7 + 16 + 10 + 42);
    assert_int_equal(tmu_format_at(ref_format_count() + REF_YCBCR_FORMATS), VK_FORMAT_UNDEFINED);
    for (uint32_t index = 0; index < ref_format_count(); index++) {
        ref_format format = ref_format_of(ref_format_at(index), 0);
        tmu_format_info info;
        assert_ok(tmu_format_get_info(format.format, &info));
        assert_string_equal(tmu_format_name(format.format), format.name);
        assert_int_equal(info.block_bytes, format.bytes);
        assert_int_equal(info.numeric, format.numeric);
        assert_int_equal(info.aspects, format.aspects);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reference_has_the_formats_that_tmu_has),
        cmocka_unit_test(every_format_decodes_as_specified),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
