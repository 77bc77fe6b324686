/* The transfer functions that files declare. */
#ifndef TMU_SRC_IO_CURVES_H
#define TMU_SRC_IO_CURVES_H

#include <stdbool.h>
#include <stdint.h>

typedef struct tmu_io_curve tmu_io_curve;

/* All zero for linear values. */
struct tmu_io_curve {
    const char *name;
    double (*to_light)(const tmu_io_curve *curve, double code); /* NULL if the file alone does not fix it */
    double gamma, offset, slope, knee;                          /* of a power, with a straight part up to the knee */
};

/* Some of the numbers of the Khronos Data Format Specification. */
enum {
    TMU_IO_TRANSFER_LINEAR = 1,
    TMU_IO_TRANSFER_SRGB = 2,
    TMU_IO_TRANSFER_ITU = 3,
    TMU_IO_TRANSFER_HLG = 8,
    TMU_IO_TRANSFER_PQ = 10,
    TMU_IO_TRANSFER_DCI_P3 = 12,
    TMU_IO_TRANSFER_PAL_625 = 14,
    TMU_IO_TRANSFER_ST240 = 15,
    TMU_IO_TRANSFER_UNKNOWN = 255
};

tmu_io_curve tmu_io_khronos_curve(uint8_t transfer);

/* Light is the code to the power of `gamma`. Pictures say 2.2 to mean sRGB, so that is what it gives. */
tmu_io_curve tmu_io_power_curve(double gamma);

bool tmu_io_is_srgb(const tmu_io_curve *curve);

#endif
