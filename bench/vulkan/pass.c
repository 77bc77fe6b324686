/* Builds the descriptors, the pipeline and the commands of a pass. */
#include "vulkan/pass.h"

#include "common/program.h"
#include "cover_vert.h"

enum { MAX_CONSTANTS = 32, MAX_PLANES = 3 };

/* lavapipe reads every binding of a layout, so one without a texture has none for it. */
static void create_layouts(const driver *gpu, const gpu_pass_info *info, gpu_pass *pass)
{
    const VkShaderStageFlags stages = VK_SHADER_STAGE_FRAGMENT_BIT | VK_SHADER_STAGE_COMPUTE_BIT;
    /* A sampler with a conversion must be immutable. */
    const VkSampler *const fixed = info->texture && info->texture->conversion ? &info->texture->sampler : NULL;
    const VkDescriptorSetLayoutBinding bindings[] = {{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, stages, fixed},
                                                     {1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, stages, NULL}};
    const VkDescriptorSetLayoutCreateInfo set = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                 .bindingCount = info->texture ? 2 : 1,
                                                 .pBindings = info->texture ? bindings : bindings + 1};
    VK_REQUIRE(vkCreateDescriptorSetLayout(gpu->device, &set, NULL, &pass->set_layout));
    const VkPipelineLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = 1, .pSetLayouts = &pass->set_layout};
    VK_REQUIRE(vkCreatePipelineLayout(gpu->device, &layout, NULL, &pass->layout));
}

static void create_set(const driver *gpu, const gpu_pass_info *info, gpu_pass *pass)
{
    const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, MAX_PLANES},
                                          {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1}};
    const VkDescriptorPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                             .maxSets = 1,
                                             .poolSizeCount = COUNT_OF(sizes),
                                             .pPoolSizes = sizes};
    VK_REQUIRE(vkCreateDescriptorPool(gpu->device, &pool, NULL, &pass->pool));
    const VkDescriptorSetAllocateInfo set = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL, pass->pool, 1,
                                             &pass->set_layout};
    VK_REQUIRE(vkAllocateDescriptorSets(gpu->device, &set, &pass->set));

    VkDescriptorImageInfo image = {.imageLayout = VK_IMAGE_LAYOUT_GENERAL};
    const VkDescriptorBufferInfo buffer = {info->buffer->buffer, 0, VK_WHOLE_SIZE};
    VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                  .dstSet = pass->set,
                                  .descriptorCount = 1,
                                  .pImageInfo = &image,
                                  .pBufferInfo = &buffer};
    if (info->texture) {
        image.sampler = info->texture->sampler;
        image.imageView = info->texture->view;
        write.descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
        vkUpdateDescriptorSets(gpu->device, 1, &write, 0, NULL);
    }
    write.dstBinding = 1;
    write.descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    vkUpdateDescriptorSets(gpu->device, 1, &write, 0, NULL);
}

/* The caller destroys the stage's module. */
static VkPipelineShaderStageCreateInfo create_stage(const driver *gpu, VkShaderStageFlagBits stage, spirv shader)
{
    const VkShaderModuleCreateInfo module = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = shader.size, .pCode = shader.code};
    VkPipelineShaderStageCreateInfo made = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = stage, .pName = "main"};
    VK_REQUIRE(vkCreateShaderModule(gpu->device, &module, NULL, &made.module));
    return made;
}

static VkRect2D area_of(const gpu_image *target)
{
    return (VkRect2D){.extent = {target->info.extent.width, target->info.extent.height}};
}

static void create_graphics_pipeline(const driver *gpu, const gpu_image *target,
                                     VkPipelineShaderStageCreateInfo fragment, gpu_pass *pass)
{
    const VkPipelineShaderStageCreateInfo stages[] = {
        create_stage(gpu, VK_SHADER_STAGE_VERTEX_BIT, (spirv)SPIRV(cover_vert)), fragment};
    const VkRect2D area = area_of(target);
    const VkViewport viewport = {0.0f, 0.0f, 2.0f * (float)area.extent.width, 2.0f * (float)area.extent.height,
                                 0.0f, 1.0f};
    const VkPipelineColorBlendAttachmentState overwrite = {.colorWriteMask = 0xF};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &(VkPipelineRenderingCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                  .colorAttachmentCount = 1,
                                                  .pColorAttachmentFormats = &target->view_format},
        .stageCount = COUNT_OF(stages),
        .pStages = stages,
        .pVertexInputState =
            &(VkPipelineVertexInputStateCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO},
        .pInputAssemblyState =
            &(VkPipelineInputAssemblyStateCreateInfo){.sType =
                                                          VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                                                      .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .pViewportState = &(VkPipelineViewportStateCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                                                               NULL, 0, 1, &viewport, 1, &area},
        .pRasterizationState =
            &(VkPipelineRasterizationStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1.0f},
        .pMultisampleState =
            &(VkPipelineMultisampleStateCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                                                    .rasterizationSamples = target->info.samples},
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                   .attachmentCount = 1,
                                                   .pAttachments = &overwrite},
        .pDynamicState = &(VkPipelineDynamicStateCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL,
                                                             0, 1, &(VkDynamicState){VK_DYNAMIC_STATE_SCISSOR}},
        .layout = pass->layout};
    VK_REQUIRE(vkCreateGraphicsPipelines(gpu->device, VK_NULL_HANDLE, 1, &info, NULL, &pass->pipeline));
    vkDestroyShaderModule(gpu->device, stages[0].module, NULL);
}

static void create_pipeline(const driver *gpu, const gpu_pass_info *info, gpu_pass *pass)
{
    VkSpecializationMapEntry entries[MAX_CONSTANTS];
    uint32_t count = 0;
    for (; count < MAX_CONSTANTS && count < info->constants_size / 4; count++)
        entries[count] = (VkSpecializationMapEntry){count, count * 4, 4};
    const VkSpecializationInfo constants = {count, entries, info->constants_size, info->constants};
    VkPipelineShaderStageCreateInfo stage =
        create_stage(gpu, info->target ? VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_COMPUTE_BIT, info->shader);
    stage.pSpecializationInfo = &constants;
    if (info->target) {
        create_graphics_pipeline(gpu, info->target, stage, pass);
    } else {
        const VkComputePipelineCreateInfo compute = {
            .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, .stage = stage, .layout = pass->layout};
        VK_REQUIRE(vkCreateComputePipelines(gpu->device, VK_NULL_HANDLE, 1, &compute, NULL, &pass->pipeline));
    }
    vkDestroyShaderModule(gpu->device, stage.module, NULL);
}

static void record_draw(VkCommandBuffer commands, const gpu_image *target, VkRect2D area)
{
    const VkRenderingAttachmentInfo color = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                             .imageView = target->view,
                                             .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE};
    const VkRenderingInfo rendering = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                       .renderArea = area,
                                       .layerCount = 1,
                                       .colorAttachmentCount = 1,
                                       .pColorAttachments = &color};
    vkCmdBeginRendering(commands, &rendering);
    vkCmdSetScissor(commands, 0, 1, &area);
    vkCmdDraw(commands, 3, 1, 0, 0);
    vkCmdEndRendering(commands);
}

/* `extent` is in pixels for a fragment shader, and in workgroups for a compute shader. */
static VkCommandBuffer record(const driver *gpu, const gpu_pass *pass, const gpu_image *target, VkExtent2D extent)
{
    const VkPipelineBindPoint point = target ? VK_PIPELINE_BIND_POINT_GRAPHICS : VK_PIPELINE_BIND_POINT_COMPUTE;
    VkCommandBuffer commands = driver_begin(gpu);
    vkCmdBindPipeline(commands, point, pass->pipeline);
    vkCmdBindDescriptorSets(commands, point, pass->layout, 0, 1, &pass->set, 0, NULL);
    if (target)
        record_draw(commands, target, (VkRect2D){.extent = extent});
    else
        vkCmdDispatch(commands, extent.width, extent.height, 1);
    return commands;
}

gpu_pass gpu_pass_create(const driver *gpu, const gpu_pass_info *info)
{
    gpu_pass pass = {0};
    create_layouts(gpu, info, &pass);
    create_set(gpu, info, &pass);
    create_pipeline(gpu, info, &pass);
    if (info->warm_up)
        driver_run_once(gpu, record(gpu, &pass, info->target, (VkExtent2D){2, 2}));
    pass.commands = record(gpu, &pass, info->target, info->target ? area_of(info->target).extent : info->workgroups);
    driver_end(pass.commands);
    return pass;
}

void gpu_pass_destroy(const driver *gpu, const gpu_pass *pass)
{
    driver_discard(gpu, pass->commands);
    vkDestroyPipeline(gpu->device, pass->pipeline, NULL);
    vkDestroyPipelineLayout(gpu->device, pass->layout, NULL);
    vkDestroyDescriptorPool(gpu->device, pass->pool, NULL);
    vkDestroyDescriptorSetLayout(gpu->device, pass->set_layout, NULL);
}
