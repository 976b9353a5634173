package shaders

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// forms lists, by result type, expressions whose <type> holes take further expressions.
// All are continuous and keep their values near 1, so that rounding stays small.
var forms = map[string][]string{
	"float": {
		"(<float> - <float>)", "sin(<float> * <float>)", "(<float> / (2.0 + abs(<float>)))", "atan(<float>, 2.0 + cos(<float>))",
		"dot(<vec3>, <vec3>)", "length(<vec2>)", "distance(<vec3>, <vec3>)", "<vec3>.z", "<mat2>[1][0]", "determinant(<mat2>)",
		"smoothstep(-2.0, 2.0, <float>)", "exp2(-abs(<float>))", "pow(1.0 + abs(<float>), 0.5)", "tanh(<float>)", "float(<int> % 3)",
		"(<bool> ? <float> : <float>)", "float(<mat3x2>)",
	},
	"vec2": {
		"vec2(<float>, <float>)", "vec2(<vec3>)", "<vec3>.zx", "(<mat2> * <vec2>)", "(<vec2> * <mat2>)", "(<mat3x2> * <vec3>)",
		"(<float> - <vec2>)", "clamp(<vec2>, -0.5, 0.5)", "max(<vec2>, <float>)", "reflect(<vec2>, vec2(0.6, 0.8))", "vec2(<mat2>)",
	},
	"vec3": {
		"vec3(<float>)", "vec3(<float>, <mat2>)", "vec3(<bool>, <vec2>)", "cross(<vec3>, <vec3>)", "(<vec2> * <mat3x2>)", "(-<vec3>)",
		"mix(<vec3>, <vec3>, 0.25)", "mix(<vec3>, <vec3>, bvec3(<bool>, <int>, true))", "normalize(abs(<vec3>) + 1.0)",
		"refract(<vec3>, vec3(0, 0, 1), 0.5)", "mat3(<mat2>)[1]",
	},
	"mat2": {
		"mat2(<float>)", "mat2(<vec3>, <float>)", "mat2(<mat3x2>)", "(<mat2> * <mat2>)", "(<mat3x2> * transpose(<mat3x2>))",
		"(<float> + <mat2>)", "(<mat2> / 2.0)", "matrixCompMult(<mat2>, <mat2>)", "inverse(mat2(4) + mat2(sin(<vec2>), cos(<vec2>)))",
	},
	"mat3x2": {"outerProduct(<vec2>, <vec3>)", "mat3x2(<vec3>, <vec3>)", "mat3x2(<mat2>)", "(<mat2> * <mat3x2>)", "(-<mat3x2>)"},
	"int": {
		"abs(<int> - <int>)", "(<int> * <int> & 255)", "(<int> / (1 + <int>))", "(<int> ^ <int> << 2)", "(~<int> >> 1 & 63)",
		"int(uint(-<int>) >> 27)", "min(<int>, <int>)", "int(<bool>)", "ivec2(<int>, <int>)[<int> % 2]",
	},
	"bool": {"(<int> < <int>)", "(<bool> ^^ <bool>)", "(<bool> && !<bool>)", "any(equal(ivec2(<int>), ivec2(3, <int>)))"},
}

// randomExpression writes each literal as an argument of the macro L.
func randomExpression(random *rand.Rand, typ string, depth int) string {
	if depth == 0 {
		return literal(random, typ)
	}
	var text strings.Builder
	rest := forms[typ][random.IntN(len(forms[typ]))]
	for rest != "" {
		if hole, after, ok := strings.Cut(rest[1:], ">"); ok && rest[0] == '<' && forms[hole] != nil {
			text.WriteString(randomExpression(random, hole, depth-1))
			rest = after
		} else {
			text.WriteByte(rest[0])
			rest = rest[1:]
		}
	}
	return text.String()
}

func literal(random *rand.Rand, typ string) string {
	if typ == "int" || typ == "bool" {
		return fmt.Sprintf("%s(L(%d.0))", typ, random.IntN(6))
	}
	components := make([]string, map[string]int{"float": 1, "vec2": 2, "vec3": 3, "mat2": 4, "mat3x2": 6}[typ])
	for i := range components {
		components[i] = fmt.Sprintf("L(%.2f)", 2*random.Float64()-1)
	}
	return typ + "(" + strings.Join(components, ", ") + ")"
}

// The compiler's folding and the device are separate implementations of GLSL's arithmetic, so each checks the other.
func TestFoldingAgreesWithTheDevice(t *testing.T) {
	const programs, perProgram = 6, 32
	random := rand.New(rand.NewPCG(1, 2))
	c := gputest.New(t, frontend.ES3, 1, 1)
	for range programs {
		var expressions [perProgram]string
		for i := range expressions {
			expressions[i] = randomExpression(random, "float", 3)
		}
		list := fmt.Sprintf("float[](%s)", strings.Join(expressions[:], ",\n"))
		c.Program(essl3+quad, essl3+"uniform float zero; out vec4 color;\n"+
			"#define L(x) (x)\nconst float folded[] = "+list+";\n"+
			"#undef L\n#define L(x) (x + zero)\nvoid main() { float computed[] = "+list+`;
			color = vec4(0, 1, 0, 1);
			for (int i = 0; i < folded.length(); i++)
				if (!(abs(folded[i] - computed[i]) < 0.002 * (1.0 + abs(folded[i])))) color = vec4(float(i) / 255.0, 0, 0, 1);
			}`)
		c.DrawQuad()
		if pixel := c.Pixel(0, 0); pixel != green {
			t.Errorf("the two disagree on %s", expressions[pixel[0]])
		}
	}
}
