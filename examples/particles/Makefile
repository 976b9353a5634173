# Records ../particles.trace. Needs apitrace, libegl-dev, libgl-dev and any EGL driver with OpenGL 4.3, but no display.
../particles.trace: particles.c
	set -e; folder=$$(mktemp -d); trap 'rm -r $$folder' EXIT; \
	$(CC) -O2 -Wall -Wextra -Werror -o $$folder/particles particles.c -lEGL -lGL; \
	EGL_PLATFORM=surfaceless apitrace trace --api egl --output $$folder/particles.trace $$folder/particles; \
	apitrace repack --brotli $$folder/particles.trace $@
