/* Fuzzes the reader of GPU reports, and makes a device from each report that it accepts. */
#include "cli/gpu_report.h"
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    gpu_report report;
    const bool accepted = gpu_report_parse(data, size, &report);
    /* Either text goes to a terminal. */
    const char *text = accepted ? report.name : report.error;
    REQUIRE(memchr(text, '\0', GPU_REPORT_TEXT_SIZE));
    REQUIRE(accepted || text[0] != '\0');
    for (; *text; text++)
        REQUIRE((unsigned char)*text >= ' ' && *text != 0x7F);
    tmu_device *device = NULL;
    if (accepted && gpu_report_create_device(&report, TMU_BACKEND_AUTO, &device) != VK_SUCCESS)
        REQUIRE(device == NULL);
    tmu_device_destroy(device);
    return 0;
}
