/* Sets tmu up to draw a row. */
#include "speed/painter.h"

#include <stdlib.h>

#include "common/program.h"

static frame_drawer *const drawers[] = {
    [TMU_BACKEND_PLAIN] = draw_frame_baseline,
#ifdef __x86_64__
    [TMU_BACKEND_SSE4] = draw_frame_sse4,      [TMU_BACKEND_AVX2] = draw_frame_avx2,
    [TMU_BACKEND_AVX512] = draw_frame_avx512,
#endif
    [TMU_BACKEND_NEON] = draw_frame_baseline,
};

painter painter_create(const bench *run, const tmu_device *device, const row *subject, const specimen *texture)
{
    painter artist = {.loaded = specimen_load(texture, device, run->wrapped || subject->wrapped),
                      .draw = drawers[tmu_device_backend(device)]};
    artist.job = (frame){.view = row_scene(subject),
                         .texture = artist.loaded.texture,
                         .solid = subject->shape != SHAPE_FLAT,
                         .gradients = subject->gradients,
                         .integer = format_is_integer(subject->format),
                         .picture = allocate(SCENE_PIXELS * sizeof(uint32_t))};
    painter_set_batch(&artist, run->batch);
    return artist;
}

void painter_destroy(painter *artist)
{
    specimen_unload(&artist->loaded);
    free(artist->job.picture);
}

void painter_set_batch(painter *artist, uint32_t batch)
{
    artist->job.batch = batch;
    artist->job.gradients |= artist->job.view.mipmapped && batch < 4;
}

void painter_draw(void *artist)
{
    const painter *self = artist;
    self->draw(&self->job, 0, 1);
}

double sample_rate(const contender *entry)
{
    return SCENE_SAMPLES * 1e-6 / best_seconds(entry);
}
