/* Repacks UASTC blocks as the ASTC blocks that they stand for. */
#ifndef TMU_SRC_IO_BASIS_UASTC_H
#define TMU_SRC_IO_BASIS_UASTC_H

#include <stdint.h>

/* ASTC's word for five trits or three quints, by the number that has them as its digits. */
typedef struct tmu_uastc_packings {
    uint8_t trits[243], quints[125];
} tmu_uastc_packings;

tmu_uastc_packings tmu_uastc_find_packings(void);

/* Both are 16 bytes. An invalid block becomes opaque magenta. */
void tmu_uastc_to_astc(const tmu_uastc_packings *packings, const uint8_t *uastc, uint8_t *astc);

#endif
