/* The life of a device: making one from the ideal one, and freeing it. */
#include "device.h"
#include "support/error.h"

static VkResult check_backend(tmu_backend backend)
{
    const char *name = tmu_backend_name(backend);
    if (!name)
        return TMU_INVALID("device info backend is %d, which is no tmu_backend", (int)backend);
    if (!tmu_backend_available(backend))
        return TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT,
                        "device info backend is %s, which this CPU or this build cannot run; use TMU_BACKEND_AUTO",
                        name);
    return VK_SUCCESS;
}

/* tmu never reallocates and makes no internal allocation, so it asks for two callbacks only. */
static VkResult check_allocator(const VkAllocationCallbacks *allocator)
{
    if (!allocator->pfnAllocation)
        return TMU_INVALID("allocator pfnAllocation is NULL (VUID-VkAllocationCallbacks-pfnAllocation-00632)");
    if (!allocator->pfnFree)
        return TMU_INVALID("allocator pfnFree is NULL (VUID-VkAllocationCallbacks-pfnFree-00634)");
    return VK_SUCCESS;
}

static VkResult apply_info(tmu_device *device, const tmu_device_info *info)
{
    TMU_TRY(check_backend(info->backend));
    device->backend = info->backend;
    if (info->allocator) {
        TMU_TRY(check_allocator(info->allocator));
        device->allocator = *info->allocator;
    }
    return tmu_device_read_chains(device, info->features, info->properties);
}

VkResult tmu_device_create(const tmu_device_info *info, tmu_device **device)
{
    if (!device)
        return TMU_INVALID("tmu_device_create: device is NULL");
    *device = NULL;

    tmu_device draft = *tmu_device_or_ideal(NULL);
    if (info)
        TMU_TRY(apply_info(&draft, info));
    draft.backend = tmu_device_backend(&draft);

    *device = tmu_allocate(&draft, sizeof draft, "a device");
    if (!*device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    **device = draft;
    return VK_SUCCESS;
}

void tmu_device_destroy(tmu_device *device)
{
    tmu_free(device, device);
}

VkResult tmu_device_force_general_kernel(tmu_device *device, VkBool32 force)
{
    if (!device)
        return TMU_INVALID("tmu_device_force_general_kernel: device is NULL; the ideal device cannot be changed");
    device->general_kernel = force != VK_FALSE;
    return VK_SUCCESS;
}
