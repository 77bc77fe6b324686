/* What a trial's state amounts to. */
#include "conformance/trial.h"

#include <stdlib.h>

const VkOffset2D gather_offsets[4] = {{-8, 7}, {3, 0}, {-1, -5}, {6, 2}};

bool trial_is_cube(const trial *test)
{
    return test->texture.image.flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
}

bool trial_is_array(const trial *test)
{
    return test->texture.view.viewType >= VK_IMAGE_VIEW_TYPE_1D_ARRAY;
}

tmu_numeric trial_numeric(const trial *test)
{
    const VkImageViewCreateInfo *view = &test->texture.view;
    return view->subresourceRange.aspectMask == VK_IMAGE_ASPECT_STENCIL_BIT ? TMU_NUMERIC_UINT
                                                                            : format_info(view->format).numeric;
}

bool trial_is_integer(const trial *test)
{
    return trial_numeric(test) == TMU_NUMERIC_UINT || trial_numeric(test) == TMU_NUMERIC_SINT;
}

void trial_destroy(trial *test)
{
    free(test->texture.texels);
    free(test);
}
