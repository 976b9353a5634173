#version 330
// Control flow, including code that nothing reaches.
const int primes[3] = int[](2, 3, 5);
in int n;

int step(inout ivec3 v, out int rest) {
    switch (v.x) {
    case 0:
        int late = 1;
    default:
        late += 2;
        break;
        int skipped = 3;
    case 4:
    case 5:
        return skipped;
    }
    do {
        rest = v.zyx[n]++;
        break;
    } while (true);
    for (;;) {
        if (n > 0) return 1; else return 2;
    }
}

void main() {
    ivec3 v = ivec3(n);
    float rest;
    while (bool more = v.x < 3 || step(v.yzx, rest) == 1) {
        v.x += n != 0 ? 8 / n : primes[v.y];
        if (more) continue;
        return;
    }
    gl_Position = vec4(v, rest);
}
