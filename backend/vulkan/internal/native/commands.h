// The command list's format. Go writes these structs one after another, and replay.c reads them.
// None holds a pointer. Each starts with a header, and its size is a multiple of 8.
#pragma once
#include "native.h"

enum {
  GV_DRAW, GV_DRAW_INDEXED, GV_BIND_PIPELINE, GV_BIND_LATE_PIPELINE, GV_BIND_SET, GV_PUSH, GV_BIND_VERTICES,
  GV_BIND_INDICES, GV_VERTEX_INPUT, GV_VIEWPORT, GV_SCISSOR, GV_LINE_WIDTH, GV_DEPTH_BIAS, GV_BLEND_CONSTANTS,
  GV_BLEND, GV_STENCIL, GV_CULL_MODE, GV_FRONT_FACE, GV_TOPOLOGY, GV_RESTART, GV_DISCARD, GV_DEPTH_BIAS_ENABLE,
  GV_LINE_STIPPLE, GV_DEPTH_TEST, GV_DEPTH_WRITE, GV_DEPTH_COMPARE, GV_STENCIL_TEST, GV_BEGIN_RENDERING, GV_END_RENDERING,
  GV_CLEAR_ATTACHMENT, GV_BARRIER, GV_HAND_OVER, GV_COPY_BUFFER, GV_FILL_BUFFER, GV_UPLOAD_IMAGE,
  GV_DOWNLOAD_IMAGE, GV_COPY_IMAGE, GV_FLIP_IMAGE, GV_RESOLVE_IMAGE, GV_BLIT_IMAGE, GV_CLEAR_IMAGE, GV_RESET_QUERY, GV_BEGIN_QUERY,
  GV_END_QUERY, GV_TIMESTAMP, GV_COPY_QUERY, GV_BIND_FEEDBACK, GV_BEGIN_FEEDBACK, GV_END_FEEDBACK, GV_PUSH_LABEL,
  GV_POP_LABEL, GV_INSERT_LABEL, GV_DISPATCH, GV_DISPATCH_INDIRECT, GV_DRAW_INDIRECT, GV_DRAW_INDEXED_INDIRECT,
  GV_DRAW_FEEDBACK, GV_BEGIN_PASS, GV_END_PASS, GV_ORDER_STORES, GV_RUN_PIECE,
};

typedef struct { uint16_t op, size; } gv_header;

typedef struct { gv_header h; uint32_t value; } gv_scalar;
typedef struct { gv_header h; float values[4]; } gv_floats;
// A draw that is joinable has one instance, and may share a multi-draw with its neighbors.
typedef struct { gv_header h; uint32_t first, count, instances; int32_t vertex_offset; uint32_t joinable; } gv_draw;
// Without a counter, count is the number of draws. With one it is the most. A draw from transform feedback has
// only a counter, and its count is that of the instances.
typedef struct { gv_header h; uint32_t count; VkBuffer buffer, counter; uint64_t offset, counter_offset; uint32_t stride; } gv_indirect;
typedef struct { gv_header h; uint32_t x, y, z; } gv_dispatch;
typedef struct { gv_header h; uint32_t index; uint64_t handle; } gv_handle;
// The handle of a late pipeline is its index among those that the submission is given.
typedef struct { gv_header h; VkPipelineBindPoint point; uint64_t handle; } gv_bind_pipeline;
typedef struct { gv_header h; uint32_t index; VkBuffer buffer; uint64_t offset; } gv_buffer_offset;
typedef struct { gv_header h; uint32_t word; VkBuffer buffer; uint64_t offset, size; } gv_fill;
// Dynamic offsets follow.
typedef struct { gv_header h; uint8_t point, index; uint16_t count; VkPipelineLayout layout; VkDescriptorSet set; } gv_bind_set;
// The constants follow.
typedef struct { gv_header h; uint16_t offset; uint8_t words, stage; VkPipelineLayout layout; } gv_push;
// Bindings and then attributes follow, as Vulkan's own structs.
typedef struct { gv_header h; uint16_t bindings, attributes; } gv_vertex_input;
// GV_VIEWPORT and GV_SCISSOR are a gv_scalar with the count, which the viewports or rectangles follow.
typedef struct {
  gv_header h;
  uint32_t count;
  VkBool32 enables[GV_COLORS];
  VkColorComponentFlags masks[GV_COLORS];
  VkColorBlendEquationEXT equations[GV_COLORS];
} gv_blend;
typedef struct { gv_header h; VkStencilFaceFlags face; VkStencilOpState state; } gv_stencil;

typedef struct {
  VkImageView view, resolve;
  VkImageLayout layout, resolve_layout;
  VkAttachmentLoadOp load;
  VkAttachmentStoreOp store;
  VkResolveModeFlagBits resolve_mode;
  uint32_t clear[4];
} gv_attachment;
typedef struct {
  gv_header h;
  uint32_t color_count, layers, view_mask, flags;
  VkRect2D area;
  gv_attachment attachments[GV_COLORS + 2]; // colors, depth, stencil
} gv_rendering;
typedef struct { gv_header h; uint32_t count; VkRenderPass pass; VkFramebuffer framebuffer; VkRect2D area; uint32_t clears[GV_COLORS + 1][4]; } gv_begin_pass;
typedef struct { gv_header h; VkClearAttachment attachment; VkClearRect rect; } gv_clear_attachment;

// The barriers of count images follow. A dst_access of 0 means no memory barrier.
typedef struct { gv_header h; uint32_t count; VkPipelineStageFlags src_stages, dst_stages; VkAccessFlags src_access, dst_access; } gv_barrier;
typedef struct { VkImage image; VkImageAspectFlags aspects; VkImageLayout from, to; VkAccessFlags src_access, dst_access; } gv_image_barrier;
enum { GV_IMAGE_BARRIERS = 256 };
typedef struct { gv_header h; VkBuffer src, dst; VkBufferCopy region; } gv_copy_buffer;
typedef struct { gv_header h; VkImageLayout layout; VkBuffer buffer; VkImage image; VkBufferImageCopy region; } gv_transfer;
typedef struct { VkImage src, dst; VkImageLayout src_layout, dst_layout; } gv_image_pair;
typedef struct { gv_header h; gv_image_pair images; VkImageCopy region; } gv_copy_image;
typedef struct { gv_header h; VkFilter filter; gv_image_pair images; VkImageBlit region; } gv_blit;
typedef struct { gv_header h; VkImageLayout layout; VkImage image; VkClearValue value; VkImageSubresourceRange subresources; } gv_clear_image;
typedef struct { gv_header h; uint32_t index; VkQueryPool pool; VkBuffer buffer; VkQueryControlFlags flags; uint32_t stream, count, stride; } gv_query;

// The bytes that each transform feedback counter takes in a buffer.
enum { GV_COUNTER_STRIDE = 4, GV_FEEDBACK_BUFFERS = 4 };
typedef struct {
  gv_header h;
  uint16_t first, count;
  VkBuffer buffers[GV_FEEDBACK_BUFFERS];
  VkDeviceSize offsets[GV_FEEDBACK_BUFFERS], sizes[GV_FEEDBACK_BUFFERS];
} gv_bind_feedback;
