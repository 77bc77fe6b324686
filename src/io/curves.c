/* From codes to linear light, by the formulas of the Khronos Data Format Specification. */
#include "curves.h"

#include <math.h>

#include "bytes.h"

/* Negative codes mirror the positive ones, as in scRGB. */
static double power(const tmu_io_curve *curve, double code)
{
    const double size = fabs(code);
    if (size < curve->knee)
        return code / curve->slope;
    return copysign(pow((size + curve->offset) / (1 + curve->offset), curve->gamma), code);
}

/* `slope` is the light of code 1: 1, or 12 in the unnormalised form. */
static double hlg(const tmu_io_curve *curve, double code)
{
    const double a = 0.17883277;
    const double twelfths = code <= 0.5 ? 4 * code * fabs(code) : 1 - 4 * a + exp((code - 0.5 + a * log(4 * a)) / a);
    return twelfths * curve->slope / 12;
}

/* 1 stands for 10,000 cd/m^2. */
static double pq_display(const tmu_io_curve *curve, double code)
{
    (void)curve;
    const double root = pow(fmin(fmax(code, 0), 1), 1 / 78.84375);
    return pow(fmax(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root), 1 / 0.1593017578125);
}

static double pq_scene(const tmu_io_curve *curve, double code)
{
    return power(curve, pow(100 * pq_display(curve, code), 1 / 2.4)) / 59.5208;
}

static double s_log(const tmu_io_curve *curve, double code)
{
    (void)curve;
    return pow(10, (code - 0.646596) / 0.432699) - 0.037584;
}

static double s_log2(const tmu_io_curve *curve, double code)
{
    const double black = 0.030001222851889303;
    return code < black ? (code - black) / 3.53881278538813 : s_log(curve, code) * 219 / 155;
}

static double aces_cc(const tmu_io_curve *curve, double code)
{
    (void)curve;
    const double light = exp2(code * 17.52 - 9.72);
    return light < 0x1p-15 ? 2 * (light - 0x1p-16) : light;
}

static double aces_cct(const tmu_io_curve *curve, double code)
{
    const double light = aces_cc(curve, code);
    return light > 0.0078125 ? light : (code - 0.0729055341958355) / 10.5402377416545;
}

static const char srgb_name[] = "sRGB";

static const tmu_io_curve curves[] = {
    [TMU_IO_TRANSFER_SRGB] = {srgb_name, power, 2.4, 0.055, 12.92, 0.04045},
    [TMU_IO_TRANSFER_ITU] = {"BT.709", power, 1 / 0.45, 0.099, 4.5, 0.081},
    [4] = {.name = "NTSC", .to_light = power, .gamma = 2.2},
    [5] = {.name = "S-Log", .to_light = s_log},
    [6] = {.name = "S-Log2", .to_light = s_log2},
    [7] = {.name = "BT.1886", .to_light = power, .gamma = 2.4},
    [TMU_IO_TRANSFER_HLG] = {.name = "HLG", .to_light = hlg, .slope = 1},
    [9] = {.name = "HLG EOTF"}, /* which depends on the display's brightness */
    [TMU_IO_TRANSFER_PQ] = {.name = "PQ", .to_light = pq_display},
    [11] = {"PQ OETF", pq_scene, 1 / 0.45, 0.099, 4.5, 0.081},
    [TMU_IO_TRANSFER_DCI_P3] = {.name = "DCI-P3", .to_light = power, .gamma = 2.6},
    [13] = {.name = "PAL", .to_light = power, .gamma = 2.5},
    [TMU_IO_TRANSFER_PAL_625] = {.name = "PAL 625", .to_light = power, .gamma = 2.8},
    [TMU_IO_TRANSFER_ST240] = {"ST 240", power, 1 / 0.45, 0.1115, 4, 0.0913},
    [16] = {.name = "ACEScc", .to_light = aces_cc},
    [17] = {.name = "ACEScct", .to_light = aces_cct},
    [18] = {.name = "Adobe RGB", .to_light = power, .gamma = 2.19921875},
    [19] = {.name = "unnormalised HLG", .to_light = hlg, .slope = 12},
};

tmu_io_curve tmu_io_khronos_curve(uint8_t transfer)
{
    return transfer < COUNT_OF(curves) ? curves[transfer] : (tmu_io_curve){.name = "unknown"};
}

tmu_io_curve tmu_io_power_curve(double gamma)
{
    if (fabs(gamma - 1) < 0.01)
        return curves[TMU_IO_TRANSFER_LINEAR];
    if (fabs(gamma - 2.2) < 0.03)
        return curves[TMU_IO_TRANSFER_SRGB];
    return (tmu_io_curve){.name = "gamma", .to_light = power, .gamma = gamma};
}

bool tmu_io_is_srgb(const tmu_io_curve *curve)
{
    return curve->name == srgb_name;
}
