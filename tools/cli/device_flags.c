/* From --device and --backend to a device. */
#include "cli/device_flags.h"

const option device_options[] = {
    {"--device", "GPU.json", "act as the GPU of this report, as vulkaninfo --json and vulkan.gpuinfo.org write it",
     read_texts, offsetof(device_flags, reports), NULL, NULL},
    {"--backend", "NAME", "the instruction set that samples", read_name, offsetof(device_flags, backend),
     &backend_names, NULL},
    {0},
};

bool check_backend(const device_flags *flags)
{
    return flags->backend == TMU_BACKEND_AUTO || tmu_backend_available(flags->backend) ||
           FAIL("--backend %s does not run here; 'tmu info' lists those that do", tmu_backend_name(flags->backend));
}

exit_status device_from_flags(const device_flags *flags, gpu_report *report, tmu_device **device)
{
    if (flags->reports.count > 1)
        return USAGE_ERROR("--device can be given once here; 'tmu check' compares several GPUs");
    if (!check_backend(flags))
        return STATUS_FAILED;
    if (flags->reports.count == 0)
        return status_of(succeeded(tmu_device_create(&(tmu_device_info){.backend = flags->backend}, device)));
    if (!gpu_report_load(flags->reports.texts[0], report))
        return status_of(FAIL("%s: %s", flags->reports.texts[0], report->error));
    return status_of(succeeded(gpu_report_create_device(report, flags->backend, device)));
}
