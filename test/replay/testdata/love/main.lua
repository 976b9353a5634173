-- Twelve frames of text, sprites, a mesh, a shader, a stencil and a multisampled canvas.
local g = love.graphics
---@type integer
local frame = 0

local pixels = love.image.newImageData(64, 64)
pixels:mapPixel(function(x, y) return x / 63, y / 63, (x + y) % 16 < 8 and 1 or 0.2, 1 end)
local image = g.newImage(pixels, { mipmaps = true })
local canvas = g.newCanvas(128, 128, { msaa = 4 })
local sprites = g.newSpriteBatch(image, 20)
for i = 1, 20 do sprites:add(i * 18, 230, i * 0.2, 0.3, 0.3) end
local mesh = g.newMesh({ { 0, 0, 0, 0, 1, 0, 0, 1 }, { 60, 0, 1, 0, 0, 1, 0, 1 }, { 30, 50, 0.5, 1, 0, 0, 1, 1 } })
local ripple = g.newShader([[
  extern number phase;
  vec4 effect(vec4 color, Image image, vec2 uv, vec2 position) {
    return color * Texel(image, uv + vec2(0.03 * sin(20.0 * uv.y + phase), 0.0));
  }]])

function love.draw()
  frame = frame + 1
  g.setCanvas(canvas)
  g.clear(0.1, 0.2, 0.3, 1)
  g.circle("fill", 64, 64, 30 + frame)
  g.line(0, 0, 128, 100)
  g.setCanvas()
  g.draw(canvas, 10, 40)
  g.print("Frame " .. frame, 10, 10)
  g.draw(sprites)
  g.draw(mesh, 320, 20)

  g.setShader(ripple)
  ripple:send("phase", frame * 0.3)
  g.draw(image, 160, 40, 0, 2, 2)
  g.setShader()

  g.stencil(function() g.circle("fill", 345, 140, 40) end)
  g.setStencilTest("greater", 0)
  g.draw(image, 300, 100, 0, 1.5, 1.5)
  g.setStencilTest()

  g.setPointSize(5)
  g.points(20, 190, 40, 195, 60, 190)
  if frame == 12 then love.event.quit() end
end
