/* pixman as a contender, on the rows that an affine copy can draw. */
#ifndef TMU_BENCH_PEER_PIXMAN_H
#define TMU_BENCH_PEER_PIXMAN_H

#include "speed/contest.h"
#include "speed/rows.h"

typedef struct pixman_peer pixman_peer;

const char *pixman_peer_version(void);

/* Enters pixman in a contest. NULL if it cannot draw the row. It keeps the specimen's texels. */
pixman_peer *pixman_peer_enter(contest *race, const row *subject, const specimen *texture);

/* NULL for a NULL peer. */
const contender *pixman_peer_contender(const pixman_peer *peer);

/* Draws the picture, which lasts as long as the peer. */
const uint32_t *pixman_peer_picture(pixman_peer *peer);

/* NULL does nothing. */
void pixman_peer_destroy(pixman_peer *peer);

#endif
