function love.conf(settings)
  settings.window.width, settings.window.height = 400, 300
  settings.modules.audio, settings.modules.sound = false, false
end
