/* A Vulkan driver as two contenders: it draws a row with a fragment shader and with a compute shader. */
#ifndef TMU_BENCH_PEER_DRIVER_H
#define TMU_BENCH_PEER_DRIVER_H

#include "speed/contest.h"
#include "speed/rows.h"
#include "vulkan/driver.h"

typedef enum peer_shader { PEER_FRAGMENT, PEER_COMPUTE, PEER_SHADERS } peer_shader;

typedef struct driver_peer driver_peer;

/* Enters the driver in a contest. NULL if `gpu` is NULL or lacks the format. */
driver_peer *driver_peer_enter(contest *race, const driver *gpu, const row *subject, const specimen *texture);

/* NULL for a NULL peer. */
const contender *driver_peer_contender(const driver_peer *peer, peer_shader shader);

/* The picture that one shader drew. It lasts as long as the peer. */
const uint32_t *driver_peer_picture(driver_peer *peer, peer_shader shader);

/* NULL does nothing. */
void driver_peer_destroy(driver_peer *peer);

#endif
