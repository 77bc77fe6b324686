/* A picture drawn into a rectangle, and the peers that draw one. */
#ifndef TMU_BENCH_WARP_H
#define TMU_BENCH_WARP_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { WARP_WIDTH = 1920, WARP_HEIGHT = 1080, WARP_PIXELS = WARP_WIDTH * WARP_HEIGHT };

typedef enum warp_kind { WARP_SCALED, WARP_TURNED, WARP_PERSPECTIVE } warp_kind;
typedef enum warp_filter { WARP_NEAREST, WARP_BILINEAR, WARP_CUBIC } warp_filter;

/* Both pictures are tight RGBA8, and the source's edge is clamped. */
typedef struct warp {
    warp_kind kind; /* a scaled one shows the whole source */
    warp_filter filter;
    double matrix[3][3]; /* from pixels to texels, whose centres both lie at halves */
    uint32_t *source;
    int32_t width, height; /* of the source */
    uint32_t *target;      /* WARP_PIXELS */
} warp;

/* Each draws a `warp` on this thread: a contender's `run`. OpenCV is there if TMU_BENCH_OPENCV is defined. */
void warp_with_pixman(void *context);
void warp_with_opencv(void *context);

const char *opencv_version(void);

#ifdef __cplusplus
}
#endif

#endif
