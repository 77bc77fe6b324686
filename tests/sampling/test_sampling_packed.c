/* tmu_sample_packed gives tmu_sample's result, correctly rounded. */
#include "support/example.h"

#include <math.h>
#include <string.h>

/* The nearest half, ties to even. Its codes count steps of 2^-24 up to 2^-13, and then 1024 steps to each power of two.
 */
static uint32_t encode_half(double value)
{
    if (isnan(value))
        return 0x7E00;
    const double size = fmin(fabs(value), 65536);
    const int power = ilogb(fmax(size, 0x1p-14));
    return (signbit(value) ? 0x8000 : 0) + (uint32_t)(power + 14) * 1024 + (uint32_t)nearbyint(ldexp(size, 10 - power));
}

static uint32_t encode(const ref_format *format, int c, uint32_t result)
{
    const double value = ref_number(&(ref_format){.numeric = TMU_NUMERIC_SFLOAT}, result);
    const uint32_t bits = format->fields[c].bits;
    if (format->numeric == TMU_NUMERIC_SFLOAT)
        return bits == 32 ? result : encode_half(value);
    if (format->numeric == TMU_NUMERIC_SRGB)
        return ref_encode8(value, c < 3);
    return value > 0 ? (uint32_t)floor(fmin(value, 1) * ((1 << bits) - 1) + 0.5) : 0;
}

static void pack(const results *planes, const batch *call, results *out)
{
    const ref_format format = ref_format_of(call->packed_format, 0);
    results_clear(out);
    for (size_t i = 0; i < call->count; i++)
        for (int c = 0; c < 4; c++)
            write_field(out->pixels + i * format.bytes, format.fields[c], encode(&format, c, planes->planes[c][i]));
    pixels_settle(out, call->count, call->packed_format);
}

static void check_rounding(trial *test, const subject *made)
{
    results planes, expected, got;
    batch unpacked = test->call;
    unpacked.op = OP_SAMPLE;
    memset(unpacked.skipped, 0, sizeof unpacked.skipped);
    run_batch(test, made, &unpacked, &planes);
    pack(&planes, &test->call, &expected);
    run_batch(test, made, &test->call, &got);
    assert_same_bits(test, made, &expected, &got);
}

static void check_trial(trial *test)
{
    test->call.op = OP_PACKED;
    test->call.route = BY_BATCH;
    subject made = open_subject(test, variant_for(test));
    check_rounding(test, &made);
    subject_close(&made);
}

static void packed_pixels_are_the_sample_correctly_rounded(void **state)
{
    (void)state;
    run_trials(2500, OP_PACKED, INPUT_SANE, check_trial);
    run_trials(500, OP_PACKED, INPUT_ODD, check_trial);
    run_trials(2500, OP_EVERYDAY, INPUT_SANE, check_trial);
}

/* Packs `rows` of 128 texels of RGBA32F, each of which holds floats on and beside a boundary between two codes. */
static void check_boundaries(VkFormat format, int32_t rows, float (*boundary)(VkFormat format, int32_t texel))
{
    trial *test = example_2d(VK_FORMAT_R32G32B32A32_SFLOAT, 128, (uint32_t)rows);
    state_set_filter(&test->stage.state, VK_FILTER_NEAREST);
    for (int32_t i = 0; i < 128 * rows; i++) {
        uint32_t code = float_code(boundary(format, i));
        example_store(test, (ref_address){.x = i % 128, .y = i / 128}, code, code + 1, code - 1,
                      code ^ (uint32_t)i << 31);
    }
    test->call.op = OP_PACKED;
    test->call.packed_format = format;
    test->call.count = 128;
    for (int i = 0; i < 128; i++)
        test->call.real[IN_S][i] = ((float)i + 0.5f) / 128;
    variant way;
    for (uint32_t index = 0; variant_at(index, &way); index++) {
        subject made = open_subject(test, way);
        for (int32_t row = 0; row < rows; row++) {
            example_set(test, IN_T, ((float)row + 0.5f) / (float)rows);
            check_rounding(test, &made);
        }
        subject_close(&made);
    }
}

/* Eight floats round each boundary. R5G6B5 has those of 5 bits, and then those of 6. */
static float normalized_boundary(VkFormat format, int32_t texel)
{
    const int32_t code = texel / 8, steps = packed_size(format) == 4 ? 255 : code < 128 ? 31 : 63;
    const double encoded = (code % (steps + 1) + 0.5) / steps;
    const bool srgb = format == VK_FORMAT_R8G8B8A8_SRGB || format == VK_FORMAT_B8G8R8A8_SRGB;
    const uint32_t bits = float_code((float)(srgb ? ref_srgb_to_linear(encoded) : encoded)) + texel % 8 - 4;
    return (float)ref_number(&(ref_format){.numeric = TMU_NUMERIC_SFLOAT}, bits);
}

static void the_floats_round_each_boundary_take_the_right_code(void **state)
{
    (void)state;
    for (size_t i = 0; i < PACKED_FORMATS; i++)
        if (packed_size(packed_formats[i]) <= 4)
            check_boundaries(packed_formats[i], 16, normalized_boundary);
}

/* Halfway from the half with this code to the next, which after the last is infinity. */
static float half_boundary(VkFormat format, int32_t code)
{
    (void)format;
    const int32_t exponent = code / 1024;
    return ldexpf((float)(code % 1024) + (exponent ? 1024.5f : 0.5f), exponent ? exponent - 25 : -24);
}

static void every_tie_between_halves_goes_to_the_even_one(void **state)
{
    (void)state;
    assert_int_equal(encode_half(half_boundary(VK_FORMAT_UNDEFINED, 0)), 0);
    assert_int_equal(encode_half(half_boundary(VK_FORMAT_UNDEFINED, 0x3BFF)), 0x3C00);
    assert_int_equal(encode_half(-65520), 0xFC00);
    check_boundaries(VK_FORMAT_R16G16B16A16_SFLOAT, 0x7C00 / 128, half_boundary);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(packed_pixels_are_the_sample_correctly_rounded),
        cmocka_unit_test(the_floats_round_each_boundary_take_the_right_code),
        cmocka_unit_test(every_tie_between_halves_goes_to_the_even_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
