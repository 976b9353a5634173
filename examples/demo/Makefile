# Records ../demo.trace. Needs apitrace, libegl-dev, libgles-dev and any EGL driver, but no display.
../demo.trace: demo.c
	set -e; folder=$$(mktemp -d); trap 'rm -r $$folder' EXIT; \
	$(CC) -O2 -Wall -Wextra -Werror -o $$folder/demo demo.c -lEGL -lGLESv2 -lm; \
	EGL_PLATFORM=surfaceless apitrace trace --api egl --output $$folder/demo.trace $$folder/demo; \
	apitrace repack --brotli $$folder/demo.trace $@
