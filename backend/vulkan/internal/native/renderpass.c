// Render pass objects, for devices without dynamic rendering. Each has one subpass and changes no layout, so the
// barriers before it are those of a dynamic pass.
#include "native.h"

// Depth and stencil are one attachment, and each attachment may have a second that it is resolved to.
enum { PLACES = GV_COLORS + 1, MOST_ATTACHMENTS = 2 * PLACES };

// Storing an attachment is a write even if nothing changed it, so it must wait for the shaders that sampled it.
// Dependencies are part of what makes passes compatible, so every pass has this one.
static VkSubpassDependency stores_after_reads(bool multiview) {
  return (VkSubpassDependency){
      .srcStageMask = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
      .dstStageMask = VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
      .dependencyFlags = VK_DEPENDENCY_BY_REGION_BIT | (multiview ? VK_DEPENDENCY_VIEW_LOCAL_BIT : 0)};
}

void gv_order_stores(const gv_device *d, VkCommandBuffer commands, bool multiview) {
  VkSubpassDependency order = stores_after_reads(multiview);
  d->CmdPipelineBarrier(commands, order.srcStageMask, order.dstStageMask, order.dependencyFlags, 0, NULL, 0, NULL, 0, NULL);
}

typedef struct {
  uint32_t count;
  VkAttachmentDescription attachments[MOST_ATTACHMENTS];
  VkAttachmentReference drawn[PLACES], resolved[PLACES];
  bool resolves_color;
} description;

static VkAttachmentReference add(description *out, VkAttachmentDescription attachment) {
  if (!attachment.format) return (VkAttachmentReference){VK_ATTACHMENT_UNUSED, VK_IMAGE_LAYOUT_UNDEFINED};
  out->attachments[out->count] = attachment;
  return (VkAttachmentReference){out->count++, attachment.initialLayout};
}

static void describe(const gv_pass *p, description *out) {
  const gv_pass_attachment *depth = &p->attachments[GV_COLORS], *stencil = depth + 1;
  for (uint32_t i = 0; i < PLACES; i++) {
    const gv_pass_attachment *a = i < GV_COLORS ? &p->attachments[i] : depth->format ? depth : stencil;
    const gv_pass_attachment *s = i < GV_COLORS || !stencil->format ? a : stencil;
    out->drawn[i] = add(out, (VkAttachmentDescription){0, a->format, p->samples, a->load, a->store, s->load, s->store, a->layout, a->layout});
  }
  for (uint32_t i = 0; i < PLACES; i++) {
    const gv_pass_attachment *a = i < GV_COLORS || depth->format ? &p->attachments[i] : stencil;
    // A resolve writes all of the pass's area, and no load reaches past that.
    const VkAttachmentLoadOp load = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    const VkAttachmentStoreOp store = VK_ATTACHMENT_STORE_OP_STORE;
    out->resolved[i] = add(out, (VkAttachmentDescription){0, a->resolve_mode ? a->format : VK_FORMAT_UNDEFINED, VK_SAMPLE_COUNT_1_BIT,
                                                          load, store, load, store, a->resolve_layout, a->resolve_layout});
    out->resolves_color |= i < GV_COLORS && a->resolve_mode;
  }
}

static gv_result create(gv_device *d, const gv_pass *p, const description *s) {
  VkSubpassDescription subpass = {
      .colorAttachmentCount = p->color_count,
      .pColorAttachments = s->drawn,
      .pResolveAttachments = s->resolves_color ? s->resolved : NULL,
      .pDepthStencilAttachment = &s->drawn[GV_COLORS],
  };
  VkSubpassDependency dependency = stores_after_reads(p->view_mask);
  VkRenderPassMultiviewCreateInfo views = {
      .sType = VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO, .subpassCount = 1, .pViewMasks = &p->view_mask};
  VkRenderPassCreateInfo info = {
      VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, p->view_mask ? &views : NULL, 0, s->count, s->attachments, 1, &subpass, 1, &dependency};
  GV_CREATE(RenderPass, &info);
}

static VkAttachmentReference2 extend(VkAttachmentReference r) {
  return (VkAttachmentReference2){VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, NULL, r.attachment, r.layout, 0};
}

// Only the second form of the call can resolve depth and stencil.
static gv_result create_resolving_depth(gv_device *d, const gv_pass *p, const description *s) {
  VkAttachmentDescription2 attachments[MOST_ATTACHMENTS];
  for (uint32_t i = 0; i < s->count; i++) {
    const VkAttachmentDescription *a = &s->attachments[i];
    attachments[i] = (VkAttachmentDescription2){VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2, NULL, 0, a->format, a->samples, a->loadOp,
                                                a->storeOp, a->stencilLoadOp, a->stencilStoreOp, a->initialLayout, a->finalLayout};
  }
  VkAttachmentReference2 drawn[PLACES], resolved[PLACES];
  for (uint32_t i = 0; i < PLACES; i++) drawn[i] = extend(s->drawn[i]), resolved[i] = extend(s->resolved[i]);
  VkSubpassDescriptionDepthStencilResolve depth = {VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE, NULL,
                                                   VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, &resolved[GV_COLORS]};
  VkSubpassDescription2 subpass = {
      .sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
      .pNext = &depth,
      .viewMask = p->view_mask,
      .colorAttachmentCount = p->color_count,
      .pColorAttachments = drawn,
      .pResolveAttachments = s->resolves_color ? resolved : NULL,
      .pDepthStencilAttachment = &drawn[GV_COLORS],
  };
  VkSubpassDependency order = stores_after_reads(p->view_mask);
  VkSubpassDependency2 dependency = {VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2, NULL, 0, 0, order.srcStageMask, order.dstStageMask, 0, 0,
                                     order.dependencyFlags, 0};
  VkRenderPassCreateInfo2 info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, NULL, 0, s->count, attachments, 1, &subpass, 1, &dependency, 0, NULL};
  GV_CREATE(RenderPass2, &info);
}

gv_result gv_create_render_pass(gv_device *d, const gv_pass *p) {
  description s = {0};
  describe(p, &s);
  return s.resolved[GV_COLORS].attachment == VK_ATTACHMENT_UNUSED ? create(d, p, &s) : create_resolving_depth(d, p, &s);
}

gv_result gv_create_framebuffer(gv_device *d, VkRenderPass pass, const gv_framebuffer *f) {
  VkFramebufferCreateInfo info = {VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, NULL, 0, pass, f->count, f->views, f->width, f->height, f->layers};
  GV_CREATE(Framebuffer, &info);
}
