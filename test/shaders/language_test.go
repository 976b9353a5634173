package shaders

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

var green = [4]uint8{0, 255, 0, 255}

const (
	essl3   = "#version 300 es\nprecision highp float; precision highp int;\n"
	glsl330 = "#version 330\n"
	quad    = "layout(location = 0) in vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }"
	// verdict paints the result of a function check(). No compiler can fold zero, since it is a uniform.
	verdict = "out vec4 color; bool check(); uniform int zero; void main() { color = check() ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }\n"
)

func expectGreen(c *gputest.Context) {
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)
}

var semantics = map[string]string{
	"short circuits": `
		int calls; bool count(bool b) { calls++; return b; }
		bool check() {
			bool no = zero != 0;
			calls = 0;
			bool all = !(no && count(true)) && (!no || count(true)) && (count(no) ^^ count(!no));
			int chosen = no ? calls += 10 : calls += 100;
			return all && chosen == 102 && calls == 102;
		}`,
	"parameters are copied": `
		int global;
		void swap(inout float a, inout float b) { float t = a; a = b; b = t; }
		int shadow(inout int a, int b) { a = 5; b++; return global; }
		bool check() {
			vec3 v = vec3(1 + zero, 2, 3);
			int i = zero, kept = 7;
			swap(v[i++], v.z);
			global = 1;
			return shadow(global, kept) == 1 && global == 5 && kept == 7 && i == 1 && v == vec3(3, 2, 1);
		}`,
	"swizzles as targets": `
		bool check() {
			ivec4 v = ivec4(zero, 1, 2, 3);
			v.wx = v.xw;
			v.zyx.xz += ivec2(10, 20);
			v.wy[zero + 1]++;
			return v == ivec4(23, 2, 12, 0) && v.wzy[zero + 1] == 12;
		}`,
	"switch": `
		int classify(int n) {
			int sum = 0;
			for (int i = 0; i < 2; i++) {
				switch (n) {
				case 1: sum += 1;
				default: sum += 10;
				case 2: sum += 100; break;
				case 3: continue;
				case 4: return -1;
				}
				sum += 1000;
			}
			return sum;
		}
		bool check() {
			return classify(zero) == 2220 && classify(zero + 1) == 2222 && classify(zero + 2) == 2200 &&
				classify(zero + 3) == 0 && classify(zero + 4) == -1;
		}`,
	"loops": `
		bool check() {
			int n = zero, steps = 0;
			do { if (++n == 1) continue; steps += n; } while (n < 3);
			while (bool more = n-- > 0) steps += int(more);
			return steps == 8 && n == -1;
		}`,
	"aggregates": `
		struct S { mat2 m; bool b[2]; };
		const float table[3] = float[](1.0, 2.0, 4.0);
		S make(float x) { return S(mat2(x), bool[](x > 1.0, true)); }
		bool check() {
			S a[2] = S[](make(table[zero + 1]), make(1.0)), b[2] = a;
			b[zero].m[zero + 1].x = 9.0;
			return a != b && a[1] == b[1] && make(2.0).b[zero] && (zero == 0 ? b : a)[0].m == mat2(2, 0, 9, 2);
		}`,
	"indices stay inside": `
		bool check() {
			int a[2] = int[](1, 2), beside = 3 + zero;
			a[zero + 1000000] = 7;
			a[zero - 1] += 1;
			return a[0] + a[1] == 9 && beside == 3;
		}`,
	"variables start at zero": `
		vec2 global;
		bool check() { mat2 local; return global == vec2(zero) && local == mat2(0); }`,
}

func TestSemantics(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		for name, code := range semantics {
			c.Program(essl3+quad, essl3+verdict+code)
			c.DrawQuad()
			if c.Pixel(0, 0) != green {
				t.Errorf("%s: the check is false", name)
			}
		}
	})
}

func TestUniformInitializersAndDoubles(t *testing.T) {
	const head = glsl330 + "#extension GL_ARB_gpu_shader_fp64 : require\n"
	c := gputest.New(t, frontend.Core, 1, 1)
	c.Program(head+`layout(location = 0) in vec2 corner;
		uniform dvec3 exact = dvec3(1.0000000001lf, -2, 3);
		flat out dvec3 passed;
		void main() { passed = exact; gl_Position = vec4(corner, 0, 1); }`,
		head+verdict+`flat in dvec3 passed;
		struct S { bvec2 b; mat2x3 m; };
		uniform S s[2] = S[](S(bvec2(0), mat2x3(0)), S(bvec2(false, true), mat2x3(1, 2, 3, 4, 5, 6)));
		int early = zero + 4;
		bool check() { return passed == dvec3(1.0000000001lf, -2, 3) && s[zero + 1].b.y && s[1].m[1].z == 6.0 && early == 4; }`)
	expectGreen(c)
}

func TestPackedVaryingsArriveWhole(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Program(essl3+`layout(location = 0) in vec2 corner;
			out vec3 wide[17]; flat out int narrow[5];
			void main() {
				for (int i = 0; i < 17; i++) wide[i] = vec3(i, i + 20, i + 40);
				narrow = int[](-1, 2, -3, 4, -5);
				gl_Position = vec4(corner, 0, 1);
			}`,
			essl3+verdict+`in vec3 wide[17]; flat in int narrow[5];
			bool check() {
				for (int i = 0; i < 17; i++) if (distance(wide[i], vec3(i, i + 20, i + 40)) > 0.01) return false;
				return narrow == int[](-1, 2, -3, 4, -5);
			}`)
		expectGreen(c)
	})
}
