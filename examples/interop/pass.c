// Ordinary Vulkan, which knows nothing of glvk. It needs no barrier: each hand-over has one.
#include "pass.h"

#define TRY(call)              \
  do {                         \
    VkResult result = (call);  \
    if (result) return result; \
  } while (0)
#define INFO(name) .sType = VK_STRUCTURE_TYPE_##name##_INFO

VkResult create_instance(handles *h, uint32_t version) {
  VkApplicationInfo application = {INFO(APPLICATION), .apiVersion = version};
  VkInstanceCreateInfo info = {INFO(INSTANCE_CREATE), .pApplicationInfo = &application};
  VkInstance instance;
  TRY(vkCreateInstance(&info, NULL, &instance));
  h->instance = (uintptr_t)instance;
  return VK_SUCCESS;
}

VkResult create_device(handles *h, const char *const *extensions, uint32_t count, const void *features) {
  VkDeviceQueueCreateInfo family = {INFO(DEVICE_QUEUE_CREATE), .queueFamilyIndex = h->family, .queueCount = 1, .pQueuePriorities = &(float){1}};
  VkDeviceCreateInfo info = {INFO(DEVICE_CREATE), .pNext = features, .queueCreateInfoCount = 1, .pQueueCreateInfos = &family,
                             .enabledExtensionCount = count, .ppEnabledExtensionNames = extensions};
  VkDevice device;
  VkQueue queue;
  TRY(vkCreateDevice((VkPhysicalDevice)h->physical, &info, NULL, &device));
  vkGetDeviceQueue(device, h->family, 0, &queue);
  h->device = (uintptr_t)device, h->queue = (uintptr_t)queue;
  return VK_SUCCESS;
}

void destroy_device(handles h) {
  vkDestroyDevice((VkDevice)h.device, NULL);
  vkDestroyInstance((VkInstance)h.instance, NULL);
}

// Both attachments keep what GL has drawn.
static VkResult create_targets(VkDevice device, pass *p) {
  VkAttachmentReference uses[] = {{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL}, {1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL}};
  VkAttachmentDescription attachments[2];
  for (int i = 0; i < 2; i++) {
    VkImageViewCreateInfo view = {INFO(IMAGE_VIEW_CREATE), .image = p->images[i], .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = p->formats[i],
                                  .subresourceRange = {i ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    TRY(vkCreateImageView(device, &view, NULL, &p->views[i]));
    attachments[i] = (VkAttachmentDescription){
        .format = p->formats[i], .samples = VK_SAMPLE_COUNT_1_BIT, .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE, .initialLayout = uses[i].layout, .finalLayout = uses[i].layout};
  }
  VkSubpassDescription subpass = {.colorAttachmentCount = 1, .pColorAttachments = &uses[0], .pDepthStencilAttachment = &uses[1]};
  VkRenderPassCreateInfo render_pass = {INFO(RENDER_PASS_CREATE), .attachmentCount = 2, .pAttachments = attachments, .subpassCount = 1, .pSubpasses = &subpass};
  TRY(vkCreateRenderPass(device, &render_pass, NULL, &p->render_pass));
  VkFramebufferCreateInfo framebuffer = {INFO(FRAMEBUFFER_CREATE), .renderPass = p->render_pass, .attachmentCount = 2, .pAttachments = p->views,
                                         .width = p->side, .height = p->side, .layers = 1};
  return vkCreateFramebuffer(device, &framebuffer, NULL, &p->framebuffer);
}

static VkResult create_pipeline(VkDevice device, pass *p) {
  TRY(vkCreatePipelineLayout(device, &(VkPipelineLayoutCreateInfo){INFO(PIPELINE_LAYOUT_CREATE)}, NULL, &p->layout));
  VkPipelineShaderStageCreateInfo stages[] = {
      {INFO(PIPELINE_SHADER_STAGE_CREATE), .stage = VK_SHADER_STAGE_VERTEX_BIT, .module = p->modules[0], .pName = "main"},
      {INFO(PIPELINE_SHADER_STAGE_CREATE), .stage = VK_SHADER_STAGE_FRAGMENT_BIT, .module = p->modules[1], .pName = "main"}};
  VkVertexInputBindingDescription binding = {0, p->stride, VK_VERTEX_INPUT_RATE_VERTEX};
  VkVertexInputAttributeDescription attributes[] = {{0, 0, VK_FORMAT_R32G32B32_SFLOAT, 0}, {1, 0, VK_FORMAT_R32G32B32_SFLOAT, 12}};
  // Images have GL's row order, so the viewport is not flipped.
  VkViewport viewport = {0, 0, p->side, p->side, 0, 1};
  VkRect2D scissor = {.extent = {p->side, p->side}};
  VkGraphicsPipelineCreateInfo info = {
      INFO(GRAPHICS_PIPELINE_CREATE), .stageCount = 2, .pStages = stages, .layout = p->layout, .renderPass = p->render_pass,
      .pVertexInputState = &(VkPipelineVertexInputStateCreateInfo){
          INFO(PIPELINE_VERTEX_INPUT_STATE_CREATE), .vertexBindingDescriptionCount = 1, .pVertexBindingDescriptions = &binding,
          .vertexAttributeDescriptionCount = 2, .pVertexAttributeDescriptions = attributes},
      .pInputAssemblyState = &(VkPipelineInputAssemblyStateCreateInfo){
          INFO(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE), .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
      .pViewportState = &(VkPipelineViewportStateCreateInfo){
          INFO(PIPELINE_VIEWPORT_STATE_CREATE), .viewportCount = 1, .pViewports = &viewport, .scissorCount = 1, .pScissors = &scissor},
      .pRasterizationState = &(VkPipelineRasterizationStateCreateInfo){INFO(PIPELINE_RASTERIZATION_STATE_CREATE), .lineWidth = 1},
      .pMultisampleState = &(VkPipelineMultisampleStateCreateInfo){
          INFO(PIPELINE_MULTISAMPLE_STATE_CREATE), .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT},
      .pDepthStencilState = &(VkPipelineDepthStencilStateCreateInfo){
          INFO(PIPELINE_DEPTH_STENCIL_STATE_CREATE), .depthTestEnable = VK_TRUE, .depthWriteEnable = VK_TRUE, .depthCompareOp = VK_COMPARE_OP_LESS},
      .pColorBlendState = &(VkPipelineColorBlendStateCreateInfo){
          INFO(PIPELINE_COLOR_BLEND_STATE_CREATE), .attachmentCount = 1, .pAttachments = &(VkPipelineColorBlendAttachmentState){.colorWriteMask = 0xf}},
  };
  return vkCreateGraphicsPipelines(device, 0, 1, &info, NULL, &p->pipeline);
}

// The handles of shared objects never change, so one recording serves every frame.
static VkResult record(VkDevice device, pass *p) {
  TRY(vkCreateCommandPool(device, &(VkCommandPoolCreateInfo){INFO(COMMAND_POOL_CREATE), .queueFamilyIndex = p->handles.family}, NULL, &p->pool));
  VkCommandBuffer commands;
  TRY(vkAllocateCommandBuffers(device, &(VkCommandBufferAllocateInfo){INFO(COMMAND_BUFFER_ALLOCATE), .commandPool = p->pool, .commandBufferCount = 1}, &commands));
  p->commands = (uintptr_t)commands;
  TRY(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){INFO(COMMAND_BUFFER_BEGIN), .flags = VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT}));
  VkRenderPassBeginInfo begin = {INFO(RENDER_PASS_BEGIN), .renderPass = p->render_pass, .framebuffer = p->framebuffer, .renderArea.extent = {p->side, p->side}};
  vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
  vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, p->pipeline);
  vkCmdBindVertexBuffers(commands, 0, 1, &p->vertices, &(VkDeviceSize){0});
  vkCmdDraw(commands, 3, 1, 3, 0);
  vkCmdEndRenderPass(commands);
  return vkEndCommandBuffer(commands);
}

VkResult create_pass(pass *p, const uint32_t *vertex, size_t vertex_words, const uint32_t *fragment, size_t fragment_words) {
  VkDevice device = (VkDevice)p->handles.device;
  VkShaderModuleCreateInfo code[] = {{INFO(SHADER_MODULE_CREATE), .codeSize = 4 * vertex_words, .pCode = vertex},
                                     {INFO(SHADER_MODULE_CREATE), .codeSize = 4 * fragment_words, .pCode = fragment}};
  for (int i = 0; i < 2; i++) TRY(vkCreateShaderModule(device, &code[i], NULL, &p->modules[i]));
  TRY(create_targets(device, p));
  TRY(create_pipeline(device, p));
  return record(device, p);
}

VkResult submit_pass(pass *p) {
  VkCommandBuffer commands = (VkCommandBuffer)p->commands;
  return vkQueueSubmit((VkQueue)p->handles.queue, 1, &(VkSubmitInfo){INFO(SUBMIT), .commandBufferCount = 1, .pCommandBuffers = &commands}, 0);
}

void destroy_pass(pass *p) {
  VkDevice device = (VkDevice)p->handles.device;
  vkQueueWaitIdle((VkQueue)p->handles.queue);
  vkDestroyCommandPool(device, p->pool, NULL);
  vkDestroyPipeline(device, p->pipeline, NULL);
  vkDestroyPipelineLayout(device, p->layout, NULL);
  vkDestroyFramebuffer(device, p->framebuffer, NULL);
  vkDestroyRenderPass(device, p->render_pass, NULL);
  for (int i = 0; i < 2; i++) vkDestroyShaderModule(device, p->modules[i], NULL), vkDestroyImageView(device, p->views[i], NULL);
}
