// Turns a command list into a Vulkan command buffer, and submits it.
#include "commands.h"
#include "sharing.h"
#include <string.h>

static void barrier(const gv_device *d, VkCommandBuffer cb, const gv_barrier *c) {
  VkMemoryBarrier memory = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, c->src_access, c->dst_access};
  VkImageMemoryBarrier images[GV_IMAGE_BARRIERS];
  const gv_image_barrier *image = (const void *)(c + 1);
  for (uint32_t i = 0; i < c->count; i++, image++)
    images[i] = (VkImageMemoryBarrier){
        VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, NULL, image->src_access, image->dst_access, image->from, image->to,
        VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, image->image,
        {image->aspects, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS}};
  d->CmdPipelineBarrier(cb, c->src_stages ? c->src_stages : VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
                        c->dst_stages ? c->dst_stages : VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, 0, c->dst_access != 0, &memory,
                        0, NULL, c->count, images);
}

static void begin_rendering(const gv_device *d, VkCommandBuffer cb, const gv_rendering *c) {
  VkRenderingAttachmentInfo all[GV_COLORS + 2];
  for (size_t i = 0; i < GV_COUNT(all); i++) {
    const gv_attachment *a = &c->attachments[i];
    all[i] = (VkRenderingAttachmentInfo){
        VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO, NULL, a->view, a->layout,
        a->resolve_mode, a->resolve, a->resolve_layout, a->load, a->store, {{{0}}}};
    memcpy(&all[i].clearValue, a->clear, sizeof a->clear);
  }
  VkRenderingAttachmentInfo *depth = &all[GV_COLORS], *stencil = depth + 1;
  VkRenderingInfo info = {VK_STRUCTURE_TYPE_RENDERING_INFO, NULL, c->flags, c->area, c->layers, c->view_mask, c->color_count, all,
                          depth->imageView ? depth : NULL, stencil->imageView ? stencil : NULL};
  d->CmdBeginRendering(cb, &info);
}

static void begin_pass(const gv_device *d, VkCommandBuffer cb, const gv_begin_pass *c) {
  VkRenderPassBeginInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, NULL, c->pass, c->framebuffer, c->area, c->count, (const void *)c->clears};
  d->CmdBeginRenderPass(cb, &info, VK_SUBPASS_CONTENTS_INLINE);
}

// The most draws that go into one multi-draw. Vulkan guarantees this many.
enum { MULTI_DRAWS = 1024 };

// Records the draw at c, and with it those that directly follow if they can share a multi-draw. Returns
// the last draw taken.
static const void *draw(const gv_device *d, VkCommandBuffer cb, const gv_draw *c, const void *end) {
  uint32_t run = 1;
  if (d->multi_draw && c->joinable)
    while (run < MULTI_DRAWS && (void *)(c + run) < end && c[run].h.op == c->h.op && c[run].joinable) run++;
  if (run == 1) {
    if (c->h.op == GV_DRAW) d->CmdDraw(cb, c->count, c->instances, c->first, 0);
    else d->CmdDrawIndexed(cb, c->count, c->instances, c->first, c->vertex_offset, 0);
  } else if (c->h.op == GV_DRAW) {
    VkMultiDrawInfoEXT draws[MULTI_DRAWS];
    for (uint32_t i = 0; i < run; i++) draws[i] = (VkMultiDrawInfoEXT){c[i].first, c[i].count};
    d->CmdDrawMultiEXT(cb, run, draws, 1, 0, sizeof *draws);
  } else {
    VkMultiDrawIndexedInfoEXT draws[MULTI_DRAWS];
    for (uint32_t i = 0; i < run; i++) draws[i] = (VkMultiDrawIndexedInfoEXT){c[i].first, c[i].count, c[i].vertex_offset};
    d->CmdDrawMultiIndexedEXT(cb, run, draws, 1, 0, sizeof *draws, NULL);
  }
  return c + run - 1;
}

static void draw_indirect(const gv_device *d, VkCommandBuffer cb, const gv_indirect *c) {
  bool indexed = c->h.op == GV_DRAW_INDEXED_INDIRECT;
  if (c->h.op == GV_DRAW_FEEDBACK)
    d->CmdDrawIndirectByteCountEXT(cb, c->count, 0, c->counter, c->counter_offset, 0, c->stride);
  else if (c->counter)
    (indexed ? d->CmdDrawIndexedIndirectCount : d->CmdDrawIndirectCount)(cb, c->buffer, c->offset, c->counter, c->counter_offset,
                                                                         c->count, c->stride);
  else
    (indexed ? d->CmdDrawIndexedIndirect : d->CmdDrawIndirect)(cb, c->buffer, c->offset, c->count, c->stride);
}

static void stencil(const gv_device *d, VkCommandBuffer cb, const gv_stencil *c) {
  const VkStencilOpState *s = &c->state;
  if (d->dynamic_state) d->CmdSetStencilOp(cb, c->face, s->failOp, s->passOp, s->depthFailOp, s->compareOp);
  d->CmdSetStencilCompareMask(cb, c->face, s->compareMask);
  d->CmdSetStencilWriteMask(cb, c->face, s->writeMask);
  d->CmdSetStencilReference(cb, c->face, s->reference);
}

// The command's index has a bit for each binding that has a counter in its buffer.
static void feedback(PFN_vkCmdBeginTransformFeedbackEXT begin_or_end, VkCommandBuffer cb, const gv_handle *c) {
  VkBuffer buffers[GV_FEEDBACK_BUFFERS];
  VkDeviceSize offsets[GV_FEEDBACK_BUFFERS];
  uint32_t count = 0;
  for (; c->index >> count; count++) {
    bool counted = c->index >> count & 1;
    buffers[count] = counted ? c->handle : 0, offsets[count] = counted ? count * GV_COUNTER_STRIDE : 0;
  }
  begin_or_end(cb, 0, count, count ? buffers : NULL, count ? offsets : NULL);
}

static void label(PFN_vkCmdBeginDebugUtilsLabelEXT mark, VkCommandBuffer cb, const gv_header *h) {
  mark(cb, &(VkDebugUtilsLabelEXT){.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = (const char *)(h + 1)});
}

#define AS(type) ((const type *)h)
#define CASE(op, type, ...) case op: { const type *c = AS(type); __VA_ARGS__; break; }
#define SCALAR(op, name) case op: d->name(cb, AS(gv_scalar)->value); break;
#define PAIR c->images.src, c->images.src_layout, c->images.dst, c->images.dst_layout

static void flip_image(const gv_device *d, VkCommandBuffer cb, const gv_copy_image *c) {
  VkImageCopy rows[256];
  uint32_t height = c->region.extent.height, count = 0;
  for (uint32_t y = 0; y < height; y++) {
    VkImageCopy *row = &rows[count++];
    *row = c->region;
    row->srcOffset.y = y, row->dstOffset.y = height - 1 - y, row->extent.height = 1;
    if (count == GV_COUNT(rows) || y == height - 1) d->CmdCopyImage(cb, PAIR, count, rows), count = 0;
  }
}

static void replay_other(const gv_device *d, VkCommandBuffer cb, const gv_header *h) {
  switch (h->op) {
    CASE(GV_HAND_OVER, gv_hand_over, gv_replay_hand_over(d, cb, c))
    SCALAR(GV_CULL_MODE, CmdSetCullMode)
    SCALAR(GV_FRONT_FACE, CmdSetFrontFace)
    SCALAR(GV_TOPOLOGY, CmdSetPrimitiveTopology)
    SCALAR(GV_RESTART, CmdSetPrimitiveRestartEnable)
    SCALAR(GV_DISCARD, CmdSetRasterizerDiscardEnable)
    SCALAR(GV_DEPTH_BIAS_ENABLE, CmdSetDepthBiasEnable)
    SCALAR(GV_DEPTH_TEST, CmdSetDepthTestEnable)
    SCALAR(GV_DEPTH_WRITE, CmdSetDepthWriteEnable)
    SCALAR(GV_DEPTH_COMPARE, CmdSetDepthCompareOp)
    SCALAR(GV_STENCIL_TEST, CmdSetStencilTestEnable)
    CASE(GV_VIEWPORT, gv_scalar, if (d->dynamic_state) d->CmdSetViewportWithCount(cb, c->value, (const VkViewport *)(c + 1));
         else d->CmdSetViewport(cb, 0, c->value, (const VkViewport *)(c + 1)))
    CASE(GV_SCISSOR, gv_scalar, if (d->dynamic_state) d->CmdSetScissorWithCount(cb, c->value, (const VkRect2D *)(c + 1));
         else d->CmdSetScissor(cb, 0, c->value, (const VkRect2D *)(c + 1)))
    CASE(GV_LINE_WIDTH, gv_floats, d->CmdSetLineWidth(cb, c->values[0]))
    CASE(GV_LINE_STIPPLE, gv_scalar, d->CmdSetLineStippleEXT(cb, c->value >> 16, (uint16_t)c->value))
    CASE(GV_DEPTH_BIAS, gv_floats, d->CmdSetDepthBias(cb, c->values[0], c->values[1], c->values[2]))
    CASE(GV_BLEND_CONSTANTS, gv_floats, d->CmdSetBlendConstants(cb, c->values))
    CASE(GV_BLEND, gv_blend, d->CmdSetColorBlendEnableEXT(cb, 0, c->count, c->enables);
         d->CmdSetColorBlendEquationEXT(cb, 0, c->count, c->equations); d->CmdSetColorWriteMaskEXT(cb, 0, c->count, c->masks))
    CASE(GV_STENCIL, gv_stencil, stencil(d, cb, c))
    CASE(GV_BEGIN_RENDERING, gv_rendering, begin_rendering(d, cb, c))
    CASE(GV_BEGIN_PASS, gv_begin_pass, begin_pass(d, cb, c))
    CASE(GV_ORDER_STORES, gv_scalar, gv_order_stores(d, cb, c->value))
    CASE(GV_CLEAR_ATTACHMENT, gv_clear_attachment, d->CmdClearAttachments(cb, 1, &c->attachment, 1, &c->rect))
    CASE(GV_BARRIER, gv_barrier, barrier(d, cb, c))
    CASE(GV_COPY_BUFFER, gv_copy_buffer, d->CmdCopyBuffer(cb, c->src, c->dst, 1, &c->region))
    CASE(GV_FILL_BUFFER, gv_fill, d->CmdFillBuffer(cb, c->buffer, c->offset, c->size, c->word))
    CASE(GV_UPLOAD_IMAGE, gv_transfer, d->CmdCopyBufferToImage(cb, c->buffer, c->image, c->layout, 1, &c->region))
    CASE(GV_DOWNLOAD_IMAGE, gv_transfer, d->CmdCopyImageToBuffer(cb, c->image, c->layout, c->buffer, 1, &c->region))
    CASE(GV_COPY_IMAGE, gv_copy_image, d->CmdCopyImage(cb, PAIR, 1, &c->region))
    CASE(GV_FLIP_IMAGE, gv_copy_image, flip_image(d, cb, c))
    CASE(GV_RESOLVE_IMAGE, gv_copy_image, const VkImageCopy *r = &c->region;
         d->CmdResolveImage(cb, PAIR, 1, &(VkImageResolve){r->srcSubresource, r->srcOffset, r->dstSubresource, r->dstOffset, r->extent}))
    CASE(GV_BLIT_IMAGE, gv_blit, d->CmdBlitImage(cb, PAIR, 1, &c->region, c->filter))
    CASE(GV_CLEAR_IMAGE, gv_clear_image,
         if (c->subresources.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT) d->CmdClearColorImage(cb, c->image, c->layout, &c->value.color, 1, &c->subresources);
         else d->CmdClearDepthStencilImage(cb, c->image, c->layout, &c->value.depthStencil, 1, &c->subresources))
    CASE(GV_RESET_QUERY, gv_query, d->CmdResetQueryPool(cb, c->pool, c->index, c->count))
    CASE(GV_BEGIN_QUERY, gv_query, if (c->stream) d->CmdBeginQueryIndexedEXT(cb, c->pool, c->index, c->flags, c->stream);
         else d->CmdBeginQuery(cb, c->pool, c->index, c->flags))
    CASE(GV_END_QUERY, gv_query, if (c->stream) d->CmdEndQueryIndexedEXT(cb, c->pool, c->index, c->stream);
         else d->CmdEndQuery(cb, c->pool, c->index))
    CASE(GV_TIMESTAMP, gv_query, d->CmdWriteTimestamp(cb, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, c->pool, c->index))
    CASE(GV_COPY_QUERY, gv_query, d->CmdCopyQueryPoolResults(cb, c->pool, c->index, c->count, c->buffer, c->index * c->stride,
                                                             c->stride, VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT))
    CASE(GV_BIND_FEEDBACK, gv_bind_feedback, d->CmdBindTransformFeedbackBuffersEXT(cb, c->first, c->count, c->buffers, c->offsets, c->sizes))
    CASE(GV_BEGIN_FEEDBACK, gv_handle, feedback(d->CmdBeginTransformFeedbackEXT, cb, c))
    CASE(GV_END_FEEDBACK, gv_handle, feedback(d->CmdEndTransformFeedbackEXT, cb, c))
    CASE(GV_RUN_PIECE, gv_handle, d->CmdExecuteCommands(cb, 1, &(VkCommandBuffer){(VkCommandBuffer)(uintptr_t)c->handle}))
  case GV_END_RENDERING: d->CmdEndRendering(cb); break;
  case GV_END_PASS: d->CmdEndRenderPass(cb); break;
  case GV_PUSH_LABEL: label(d->instance->CmdBeginDebugUtilsLabelEXT, cb, h); break;
  case GV_INSERT_LABEL: label(d->instance->CmdInsertDebugUtilsLabelEXT, cb, h); break;
  case GV_POP_LABEL: d->instance->CmdEndDebugUtilsLabelEXT(cb); break;
  }
}

static void replay(const gv_device *d, VkCommandBuffer cb, const char *list, const char *end, const VkPipeline *late) {
  // A pipeline that failed to build is null, and its draws or dispatches are left out.
  VkPipeline bound[VK_PIPELINE_BIND_POINT_COMPUTE + 1] = {0};
  for (const gv_header *h; list < end; list = (const char *)h + h->size) {
    h = (const gv_header *)list;
    switch (h->op) {
    case GV_DRAW:
      CASE(GV_DRAW_INDEXED, gv_draw, if (bound[VK_PIPELINE_BIND_POINT_GRAPHICS]) h = draw(d, cb, c, end))
      CASE(GV_DISPATCH, gv_dispatch, if (bound[VK_PIPELINE_BIND_POINT_COMPUTE]) d->CmdDispatch(cb, c->x, c->y, c->z))
      CASE(GV_DISPATCH_INDIRECT, gv_buffer_offset, if (bound[VK_PIPELINE_BIND_POINT_COMPUTE]) d->CmdDispatchIndirect(cb, c->buffer, c->offset))
    case GV_DRAW_INDIRECT:
    case GV_DRAW_INDEXED_INDIRECT:
      CASE(GV_DRAW_FEEDBACK, gv_indirect, if (bound[VK_PIPELINE_BIND_POINT_GRAPHICS]) draw_indirect(d, cb, c))
      CASE(GV_PUSH, gv_push, d->CmdPushConstants(cb, c->layout, c->stage, c->offset, c->words * 4, c + 1))
      CASE(GV_BIND_SET, gv_bind_set, d->CmdBindDescriptorSets(cb, c->point, c->layout, c->index, 1,
                                                              &c->set, c->count, (const uint32_t *)(c + 1)))
      CASE(GV_BIND_VERTICES, gv_buffer_offset, d->CmdBindVertexBuffers(cb, c->index, 1, &c->buffer, &c->offset))
      CASE(GV_BIND_INDICES, gv_handle, d->CmdBindIndexBuffer(cb, c->handle, 0, c->index))
      CASE(GV_VERTEX_INPUT, gv_vertex_input, const VkVertexInputBindingDescription2EXT *bindings = (const void *)(c + 1);
           d->CmdSetVertexInputEXT(cb, c->bindings, bindings, c->attributes, (const void *)(bindings + c->bindings)))
    case GV_BIND_PIPELINE:
      CASE(GV_BIND_LATE_PIPELINE, gv_bind_pipeline, bound[c->point] = h->op == GV_BIND_PIPELINE ? c->handle : late[c->handle];
           if (bound[c->point]) d->CmdBindPipeline(cb, c->point, bound[c->point]))
    default: replay_other(d, cb, h);
    }
  }
}

VkResult gv_create_recorder(gv_device *d, gv_recorder *r, VkCommandBufferLevel level) {
  VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL, VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, d->family};
  VkResult result = d->CreateCommandPool(d->handle, &pool, NULL, &r->pool);
  if (result) {
    r->pool = 0; // a failed call leaves its output undefined
    return result;
  }
  VkCommandBufferAllocateInfo buffer = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL, r->pool, level, 1};
  return d->AllocateCommandBuffers(d->handle, &buffer, &r->commands);
}

// Only a piece of a pass inherits.
static VkResult record(gv_device *d, gv_recorder *r, const char *list, size_t size, const VkPipeline *late,
                       const VkCommandBufferInheritanceInfo *inherited) {
  VkResult result = r->pool ? d->ResetCommandPool(d->handle, r->pool, 0) : gv_create_recorder(d, r, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
  if (result) return result;
  VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, NULL, VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, inherited};
  if (inherited) begin.flags |= VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
  if ((result = d->BeginCommandBuffer(r->commands, &begin))) return result;
  replay(d, r->commands, list, list + size, late);
  return d->EndCommandBuffer(r->commands);
}

VkResult gv_record_piece(gv_device *d, gv_recorder *r, const void *list, size_t size, const VkPipeline *late, gv_piece_targets t) {
  VkCommandBufferInheritanceRenderingInfo rendering = {
      VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO, NULL, 0, t.view_mask, t.color_count, t.colors, t.depth, t.stencil, t.samples};
  VkCommandBufferInheritanceInfo inherited = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO, .pNext = &rendering};
  return record(d, r, list, size, late, &inherited);
}

VkResult gv_submit(gv_device *d, gv_recorder *r, const void *list, size_t size, const VkPipeline *late, gv_submission s) {
  VkResult result = record(d, r, list, size, late, NULL);
  if (result) return result;

  VkSemaphore signals[] = {s.timeline ? s.timeline : s.signal, s.signal};
  uint64_t values[] = {s.serial, 0};
  uint32_t signal_count = (s.timeline != 0) + (s.signal != 0);
  VkPipelineStageFlags stage = VK_PIPELINE_STAGE_TRANSFER_BIT;
  VkTimelineSemaphoreSubmitInfo timeline = {VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, 0, NULL, signal_count, values};
  VkSubmitInfo info = {VK_STRUCTURE_TYPE_SUBMIT_INFO, s.timeline ? &timeline : NULL, s.wait != 0, &s.wait, &stage,
                       1, &r->commands, signal_count, signals};
  return d->QueueSubmit(d->queue, 1, &info, s.fence);
}
