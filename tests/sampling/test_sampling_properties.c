/* What holds for any state and any input: a result's bits depend on its own sample alone, and no byte outside the
 * arrays is touched. A scene's texels always lie against an unreadable page. */
#include "support/example.h"

#include <math.h>
#include <string.h>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

enum { TRIALS = 1500 };

static size_t group_size(const batch *call)
{
    return call->lod_mode == TMU_LOD_QUAD ? 4 : 1;
}

/* Makes the call in pieces of 1 to `longest` samples or quads. */
static void run_in_pieces(trial *test, const subject *made, uint32_t longest, results *out)
{
    const batch *call = &test->call;
    results_clear(out);
    for (size_t first = 0, count; first < call->count; first += count) {
        count = (1 + rng_below(&test->random, longest)) * group_size(call);
        count = count < call->count - first ? count : call->count - first;
        batch_arrays arrays = batch_arrays_at(call, first, out);
        assert_trial_ok(test, made, batch_call(made->texture, call, &arrays, count));
    }
    results_settle(out, &test->stage.state.format, call);
}

static void check_splits(trial *test)
{
    results whole, pieces;
    subject made = open_and_run(test, variant_for(test), &whole);
    for (uint32_t longest = 1; longest <= 100; longest *= 10) {
        run_in_pieces(test, &made, longest, &pieces);
        assert_same_bits(test, &made, &whole, &pieces);
    }
    subject_close(&made);
}

static void any_split_of_a_batch_gives_the_same_bits(void **state)
{
    (void)state;
    run_trials(TRIALS, OP_ANY, INPUT_SANE, check_splits);
    run_trials(TRIALS, OP_ANY, INPUT_ODD, check_splits);
}

/* Room for each array and each plane, with an unreadable page before it and another after. */
static fence rooms[IN_COUNT + 4];

static void *place_in(const fence *room, fence_side side, size_t size)
{
    return side == FENCE_AFTER ? room->data + room->size - size : room->data;
}

static bool is_ignored(const trial *test, int array)
{
    const ref_state *state = &test->stage.state;
    if (array == IN_LAYER)
        return !ref_is_array(state);
    if (array <= IN_R)
        return (uint32_t)array >= ref_dimensions(state) && !ref_is_cube(state);
    if (test->call.op == OP_FETCH)
        return false;
    return array == IN_DREF ? !state->sampler.compareEnable : array >= IN_DDX && test->call.lod_mode != TMU_LOD_GRAD;
}

static void run_fenced(const trial *test, const subject *made, fence_side side, results *out)
{
    const batch *call = &test->call;
    size_t in_size = call->count * sizeof(float), out_size = call->count * batch_result_size(call);
    results_clear(out);
    batch_arrays own = batch_arrays_at(call, 0, out), fenced = own;
    for (int i = 0; i < IN_COUNT; i++)
        if (is_ignored(test, i))
            fenced.in[i] = rooms[i].mapping;
        else if (own.in[i])
            fenced.in[i] = memcpy(place_in(&rooms[i], side, in_size), own.in[i], in_size);
    for (int c = 0; c < 4; c++)
        fenced.out[c] = own.out[c] ? place_in(&rooms[IN_COUNT + c], side, out_size) : NULL;

    assert_trial_ok(test, made, batch_call(made->texture, call, &fenced, call->count));
    for (int c = 0; c < 4; c++)
        if (own.out[c])
            memcpy(own.out[c], fenced.out[c], out_size);
    results_settle(out, &test->stage.state.format, call);
}

static void check_fences(trial *test)
{
    results expected, got;
    subject made = open_subject(test, variant_for(test));
    size_t group = group_size(&test->call), tail = (1 + rng_below(&test->random, 40) / group) * group;
    const size_t counts[] = {test->call.count, tail < test->call.count ? tail : group};
    for (size_t i = 0; i < 2 * COUNT_OF(counts); i++) {
        test->call.count = counts[i / 2];
        run_batch(test, &made, &test->call, &expected);
        run_fenced(test, &made, i % 2 ? FENCE_BEFORE : FENCE_AFTER, &got);
        assert_same_bits(test, &made, &expected, &got);
    }
    subject_close(&made);
}

static void nothing_outside_the_arrays_is_touched(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(rooms); i++)
        rooms[i] = fence_allocate(65536 /* whole pages */, FENCE_AFTER);
    run_trials(TRIALS, OP_ANY, INPUT_SANE, check_fences);
    run_trials(TRIALS, OP_ANY, INPUT_ODD, check_fences);
    for (size_t i = 0; i < COUNT_OF(rooms); i++)
        fence_free(&rooms[i]);
}

/* The trial's batch over and over, in one call. Packed pixels go to an odd address. */
static void check_long_batch(trial *test)
{
    enum { LONG = 70000 };
    static float in[IN_COUNT][LONG];
    static _Alignas(float) uint8_t out[4][16 * LONG + 4];
    const batch *call = &test->call;
    size_t copies = LONG / call->count, size = call->count * batch_result_size(call);
    results expected, got;
    subject made = open_and_run(test, variant_for(test), &expected);
    results_clear(&got);

    batch_arrays own = batch_arrays_at(call, 0, &got), tiled = own;
    for (int i = 0; i < IN_COUNT; i++) {
        for (size_t copy = 0; copy < copies; copy++)
            memcpy(&in[i][copy * call->count], call->real[i], call->count * sizeof(float));
        tiled.in[i] = own.in[i] ? in[i] : NULL;
    }
    for (int c = 0; c < 4; c++)
        tiled.out[c] = own.out[c] ? out[c] + (call->op == OP_PACKED) : NULL;
    assert_trial_ok(test, &made, batch_call(made.texture, call, &tiled, copies * call->count));

    for (size_t copy = 0; copy < copies; copy += 1 + copy / 8) {
        for (int c = 0; c < 4; c++)
            if (own.out[c])
                memcpy(own.out[c], (uint8_t *)tiled.out[c] + (copies - 1 - copy) * size, size);
        results_settle(&got, &test->stage.state.format, call);
        assert_same_bits(test, &made, &expected, &got);
    }
    subject_close(&made);
}

static void a_very_long_batch_gives_the_same_bits(void **state)
{
    (void)state;
    run_trials(48, OP_ANY, INPUT_SANE, check_long_batch);
}

static void check_nan(trial *test)
{
    if (test->call.op == OP_FETCH)
        return;
    batch zeroed = test->call;
    uint32_t arrays = rng_one_in(&test->random, 2) ? 1u << rng_below(&test->random, IN_COUNT) : rng_next(&test->random);
    for (int array = 0; array < IN_COUNT; array++)
        for (size_t i = 0; i < test->call.count && arrays >> array & 1; i++)
            if (rng_one_in(&test->random, 8)) {
                test->call.index[array][i] = (int32_t)(rng_next(&test->random) | 0x7F800001);
                zeroed.real[array][i] = 0;
            }

    results expected, got;
    subject made = open_and_run(test, variant_for(test), &got);
    run_batch(test, &made, &zeroed, &expected);
    assert_same_bits(test, &made, &expected, &got);
    subject_close(&made);
}

static void nan_input_reads_as_zero(void **state)
{
    (void)state;
    run_trials(2 * TRIALS, OP_ANY, INPUT_SANE, check_nan);
}

static void check_range(trial *test)
{
    const ref_state *state = &test->stage.state;
    bool cubic = state->sampler.minFilter == VK_FILTER_CUBIC_EXT || state->sampler.magFilter == VK_FILTER_CUBIC_EXT;
    if (!ref_is_normalized(&state->format) && !state->sampler.compareEnable)
        return;
    /* The weights of Catmull-Rom have magnitudes that sum to at most 1.25 along each axis. */
    double reach = cubic ? 2 : 1;
    /* Y'CbCr is not clamped: BT.2020's narrow blue reaches 2.2, and more where luma and chroma overshoot. */
    reach = state->converts ? 4.5 : reach;
    results got;
    subject made = open_and_run(test, variant_for(test), &got);
    for (size_t i = 0; i < test->call.count; i++)
        for (int c = 0; c < 4; c++)
            if (!test->call.skipped[c] && !(fabs(ref_number(&state->format, got.planes[c][i])) <= reach)) {
                results_print("got", &got, &state->format, &test->call, i);
                fail_trial(test, &made, i, "no mean of normalized texels is that");
            }
    subject_close(&made);
}

static void odd_input_still_gives_a_mean_of_texels(void **state)
{
    (void)state;
    run_trials(2 * TRIALS, OP_SAMPLE, INPUT_ODD, check_range);
}

/* Sets or clears flush-to-zero and denormals-are-zero, and returns false if it does not know how on this CPU. */
static bool flush_denormals(bool flush)
{
#if defined(__x86_64__)
    const unsigned bits = 0x8040;
    _mm_setcsr(flush ? _mm_getcsr() | bits : _mm_getcsr() & ~bits);
    return true;
#elif defined(__aarch64__)
    uint64_t control, bit = 1 << 24;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(flush ? control | bit : control & ~bit));
    return true;
#else
    (void)flush;
    return false;
#endif
}

/* Sane input has no denormal float of 32 bits, but its halves and smaller floats have many. */
static void check_flush_to_zero(trial *test)
{
    results expected, got;
    subject made = open_and_run(test, variant_for(test), &expected);
    subject_close(&made);

    flush_denormals(true);
    VkResult result = subject_open(&made, &test->stage, variant_for(test), NULL);
    result = result ? result : batch_run(made.texture, &test->stage.state.format, &test->call, &got);
    flush_denormals(false);
    assert_trial_ok(test, &made, result);
    assert_same_bits(test, &made, &expected, &got);
    subject_close(&made);
}

static void flush_to_zero_changes_nothing(void **state)
{
    (void)state;
    if (!flush_denormals(false)) {
        print_message("skipped: no known way to set flush-to-zero on this CPU\n");
        skip();
    }
    run_trials(2 * TRIALS, OP_ANY, INPUT_SANE, check_flush_to_zero);
}

static VkBufferImageCopy draw_region(rng *random, const ref_state *state)
{
    int32_t level = (int32_t)rng_below(random, state->image.mipLevels), from[3], to[3];
    for (uint32_t axis = 0; axis < 3; axis++) {
        int32_t size = ref_level_size(state, level, axis), block = (int32_t)ref_block_side(&state->format, axis);
        from[axis] = rng_one_in(random, 2) ? 0 : rng_from_to(random, 0, size - 1) / block * block;
        to[axis] = rng_one_in(random, 2) ? size : (rng_from_to(random, from[axis], size - 1) / block + 1) * block;
        to[axis] = to[axis] < size ? to[axis] : size;
    }
    uint32_t layer = rng_below(random, state->image.arrayLayers);
    return (VkBufferImageCopy){
        .imageSubresource = {0, (uint32_t)level, layer, 1 + rng_below(random, state->image.arrayLayers - layer)},
        .imageOffset = {from[0], from[1], from[2]},
        .imageExtent = {to[0] - from[0], to[1] - from[1], to[2] - from[2]},
    };
}

/* An owned image may keep copies of its edges, or decoded texels, which a write has to bring up to date. */
static void check_later_writes(trial *test)
{
    const ref_state *state = &test->stage.state;
    variant way = variant_for(test);
    way.owned = true;
    subject owned = open_subject(test, way), wrapped = open_subject(test, BASELINE), source;
    scene fresh = scene_create(state, NULL, FENCE_AFTER);
    draw_texels(&test->random, &fresh, true);
    assert_ok(subject_open(&source, &fresh, BASELINE, NULL));

    for (int i = 0; i < 4; i++) {
        results expected, got;
        VkBufferImageCopy region = draw_region(&test->random, state);
        assert_trial_ok(test, &owned, copy_region(source.image, owned.image, state, region));
        assert_trial_ok(test, &wrapped, copy_region(source.image, wrapped.image, state, region));
        run_batch(test, &wrapped, &test->call, &expected);
        run_batch(test, &owned, &test->call, &got);
        assert_same_bits(test, &owned, &expected, &got);
    }
    subject_close(&source);
    subject_close(&wrapped);
    subject_close(&owned);
    scene_destroy(&fresh);
}

static void a_texture_sees_later_writes_to_its_image(void **state)
{
    (void)state;
    run_trials(TRIALS, OP_ANY, INPUT_SANE, check_later_writes);
}

static void check_later_stores(trial *test)
{
    results expected, got;
    variant way = variant_for(test);
    way.owned = false;
    subject early = open_and_run(test, way, &got);
    draw_texels(&test->random, &test->stage, true);
    run_batch(test, &early, &test->call, &got);
    subject late = open_and_run(test, BASELINE, &expected);
    assert_same_bits(test, &early, &expected, &got);
    subject_close(&late);
    subject_close(&early);
}

static void a_texture_sees_later_stores_to_wrapped_memory(void **state)
{
    (void)state;
    run_trials(TRIALS / 2, OP_ANY, INPUT_SANE, check_later_stores);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_split_of_a_batch_gives_the_same_bits),
        cmocka_unit_test(nothing_outside_the_arrays_is_touched),
        cmocka_unit_test(a_very_long_batch_gives_the_same_bits),
        cmocka_unit_test(nan_input_reads_as_zero),
        cmocka_unit_test(odd_input_still_gives_a_mean_of_texels),
        cmocka_unit_test(flush_to_zero_changes_nothing),
        cmocka_unit_test(a_texture_sees_later_writes_to_its_image),
        cmocka_unit_test(a_texture_sees_later_stores_to_wrapped_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
