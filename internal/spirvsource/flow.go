package spirvsource

import (
	"fmt"
	"slices"
	"strings"
)

// scope is where the blocks that end the enclosing constructs lead. A label of 0 is none.
type scope struct {
	// end is reached by running off the end of the region.
	end uint32
	// outer holds the ends of the regions around it, which structured code cannot reach from here.
	outer              []uint32
	loopMerge, proceed uint32
	// switchMerge is set if a switch lies between here and the loop. Then leaving names its flag for a break from the loop.
	switchMerge uint32
	leaving     string
}

func (s scope) until(end uint32) *scope {
	s.end, s.outer = end, append(slices.Clip(s.outer), s.end)
	return &s
}

// writeRegion writes blocks from one on, until control leaves the scope.
func (f *function) writeRegion(label uint32, s *scope) {
	defer f.enter()()
	for steps := 0; ; steps++ {
		code := f.blocks[label]
		if len(code) == 0 || steps > len(f.blocks) {
			fail("block %%%d is missing, or is in a cycle that is no loop", label)
		}
		var goesOn bool
		if n := len(code); n > 1 && code[n-2].op == opLoopMerge {
			label = f.writeLoop(label, code[n-2], s)
			goesOn = !f.leaves(label, s)
		} else {
			label, goesOn = f.writeBlock(label, s)
		}
		if !goesOn {
			return
		}
	}
}

// writeLoop puts the continue construct at the top, where a continue statement finds it.
func (f *function) writeLoop(header uint32, merge instruction, outside *scope) (next uint32) {
	inside := *outside.until(0)
	inside.loopMerge, inside.proceed, inside.switchMerge = merge.at(0), merge.at(1), 0
	again := f.variable("bool", fmt.Sprintf("again%d", header))

	// The body is translated first, since the continue construct uses its results.
	before := f.body
	f.body = &strings.Builder{}
	if label, goesOn := f.writeBlock(header, &inside); goesOn {
		f.writeRegion(label, &inside)
	}
	body := f.body.String()
	f.body = before
	f.line("%s = false;\nwhile (true) {\nif (%[1]s) {", again)
	if continued := inside.proceed; continued != header && f.reached[continued] {
		inside.proceed = 0
		f.writeRegion(continued, inside.until(header))
	}
	f.line("}\n%s = true;\n%s}", again, body)
	return merge.at(0)
}

// writeBlock writes a block and any selection that it starts, and returns the block that comes next, if any.
func (f *function) writeBlock(label uint32, s *scope) (next uint32, goesOn bool) {
	code := f.blocks[label]
	last, inner, merge := code[len(code)-1], s, uint32(0)
	for _, in := range code[:len(code)-1] {
		if in.op == opSelectionMerge {
			merge = in.at(0)
			inner = s.until(merge)
		} else if in.op != opLoopMerge {
			f.writeInstruction(in)
		}
	}
	switch last.op {
	case opBranch:
		f.writeEdge(label, last.at(0))
		return last.at(0), !f.leaves(last.at(0), s)
	case opBranchConditional:
		f.line("if (%s) {", f.value(last.at(0)).text)
		f.writeBranch(label, last.at(1), inner)
		f.line("} else {")
		f.writeBranch(label, last.at(2), inner)
		f.line("}")
	case opSwitch:
		f.writeSwitch(label, last, merge, s)
	case opKill:
		f.line("discard;")
	case opReturn:
		f.line("return;")
	case opReturnValue:
		f.line("return %s;", f.value(last.at(0)).text)
	case opUnreachable:
	default:
		fail("block %%%d ends with opcode %d, which is no branch", label, last.op)
	}
	return merge, merge != 0 && !f.leaves(merge, s)
}

func (f *function) writeBranch(from, to uint32, s *scope) {
	if f.writeEdge(from, to); !f.leaves(to, s) {
		f.writeRegion(to, s)
	}
}

// leaves writes the jump to a block that ends a construct, and reports whether it is one, or is never reached.
func (f *function) leaves(to uint32, s *scope) bool {
	switch {
	case to == 0:
		fail("a branch leads to %%0")
	case to == s.end, !f.reached[to]:
	case to == s.proceed:
		f.line("continue;")
	case to == s.loopMerge && s.switchMerge != 0:
		f.line("%s = true;\nbreak;", s.leaving)
	case to == s.loopMerge, to == s.switchMerge:
		f.line("break;")
	case slices.Contains(s.outer, to):
		fail("the branch to block %%%d leaves more than one construct", to)
	default:
		return false
	}
	return true
}

// writeSwitch writes a case that others fall into again for each of them.
func (f *function) writeSwitch(label uint32, in instruction, merge uint32, outside *scope) {
	selector, inside := f.value(in.at(0)), outside.until(0)
	if merge == 0 || wordsIn(selector.typ.scalar) != 1 {
		fail("the switch in block %%%d has no merge block, or has a selector of 64 bits", label)
	}
	inside.switchMerge, inside.leaving = merge, f.variable("bool", fmt.Sprintf("leaving%d", label))
	targets, labels := []uint32{in.at(1)}, map[uint32][]string{in.at(1): {"default:"}}
	for i := 2; i < len(in.words); i += 2 {
		target := in.at(i + 1)
		if labels[target] == nil {
			targets = append(targets, target)
		}
		labels[target] = append(labels[target], fmt.Sprintf("case %du:", in.at(i)))
	}
	f.line("%s = false;\nswitch (%s) {", inside.leaving, selector.as("uint"))
	for _, target := range targets {
		f.line("%s", strings.Join(labels[target], " "))
		f.writeBranch(label, target, inside)
		f.line("break;")
	}
	f.line("}")
	if f.reached[outside.loopMerge] {
		f.line("if (%s) {", inside.leaving)
		f.leaves(outside.loopMerge, outside.until(0))
		f.line("}")
	}
}

// incoming names the variable through which a phi gets its value. Having two keeps phis from seeing each other's.
func (f *function) incoming(phi instruction) string {
	return f.variable(f.name(f.typ(phi.at(0))), fmt.Sprintf("in%d", phi.at(1)))
}

func (f *function) writeEdge(from, to uint32) {
	f.reached[to] = true
	for _, phi := range f.blocks[to] {
		if phi.op != opPhi {
			break
		}
		for i := 2; i < len(phi.words); i += 2 {
			if f.spend(""); phi.at(i+1) == from {
				f.line("%s = %s;", f.incoming(phi), f.value(phi.at(i)).text)
			}
		}
	}
}
