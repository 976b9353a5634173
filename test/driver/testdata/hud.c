// Fills a window with green by three draws a frame, until its input ends. With an argument the window is translucent.
#include <GL/glx.h>
#include <poll.h>
#include <stdio.h>

enum { WIDTH = 320, HEIGHT = 240 };

static int holds_green(GLenum buffer) {
  GLubyte pixel[4];
  glReadBuffer(buffer);
  glReadPixels(1, HEIGHT - 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  return pixel[0] == 0 && pixel[1] == 255 && glGetError() == GL_NO_ERROR;
}

int main(int count, [[maybe_unused]] char **arguments) {
  Display *x = XOpenDisplay(NULL);
  XVisualInfo visual;
  if (!x || !XMatchVisualInfo(x, 0, count > 1 ? 32 : 24, TrueColor, &visual)) return 2;
  Window root = DefaultRootWindow(x);
  XSetWindowAttributes attributes = {.colormap = XCreateColormap(x, root, visual.visual, AllocNone)};
  Window window = XCreateWindow(x, root, 0, 0, WIDTH, HEIGHT, 0, visual.depth, InputOutput, visual.visual, CWColormap | CWBorderPixel, &attributes);
  XMapWindow(x, window);
  if (!glXMakeCurrent(x, window, glXCreateContext(x, &visual, NULL, True))) return 2;
  glColor3f(0, 1, 0);
  glEnable(GL_SCISSOR_TEST);
  do {
    for (int i = 1; i <= 3; i++) {
      glScissor(0, 0, WIDTH, i * HEIGHT / 3);
      glRectf(-1, -1, 1, 1);
    }
    glXSwapBuffers(x, window);
  } while (!poll(&(struct pollfd){.events = POLLIN}, 1, 20));
  if (holds_green(GL_BACK) && holds_green(GL_FRONT)) return 0;
  fputs("the program reads back another picture than it drew\n", stderr);
  return 1;
}
