package emit

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/spirv"
)

// block is a label, and whether any branch leads to it.
type block struct {
	id      id
	reached bool
}

func (e *emitter) newBlock() *block { return &block{id: e.module.NewID()} }

func (e *emitter) terminate(op spirv.Op, operands ...uint32) {
	e.body.Add(op, operands...)
	e.label = 0
}

// begin opens a block. One that nothing reaches is closed at once.
func (e *emitter) begin(b *block) {
	e.body.Add(spirv.OpLabel, b.id)
	e.label = b.id
	if !b.reached {
		e.terminate(spirv.OpUnreachable)
	}
}

func (e *emitter) jump(to *block) {
	if e.label != 0 {
		to.reached = true
		e.terminate(spirv.OpBranch, to.id)
	}
}

func (e *emitter) branch(condition id, then, otherwise *block) {
	then.reached, otherwise.reached = true, true
	e.terminate(spirv.OpBranchConditional, condition, then.id, otherwise.id)
}

// choose runs one of two pieces of code. otherwise may be nil.
func (e *emitter) choose(condition id, then, otherwise func()) {
	thenBlock, merge := e.newBlock(), e.newBlock()
	elseBlock := merge
	if otherwise != nil {
		elseBlock = e.newBlock()
	}
	e.body.Add(spirv.OpSelectionMerge, merge.id, 0)
	e.branch(condition, thenBlock, elseBlock)
	e.begin(thenBlock)
	then()
	e.jump(merge)
	if otherwise != nil {
		e.begin(elseBlock)
		otherwise()
		e.jump(merge)
	}
	e.begin(merge)
}

func (e *emitter) statements(list []*ir.Stmt) {
	for _, s := range list {
		if e.label == 0 {
			return
		}
		e.statement(s)
	}
}

func (e *emitter) statement(s *ir.Stmt) {
	switch s.Op {
	case ir.Evaluate:
		e.value(s.Expr)
	case ir.Declare:
		if s.Expr != nil {
			e.bind(s.Variable, e.value(s.Expr))
		}
	case ir.If:
		e.ifStatement(s)
	case ir.Loop, ir.DoLoop:
		e.loop(s)
	case ir.Switch:
		e.switchStatement(s)
	case ir.Break:
		e.jump(e.onBreak)
	case ir.Continue:
		e.jump(e.onContinue)
	case ir.Discard:
		e.terminate(spirv.OpKill)
	case ir.Return:
		if s.Expr == nil {
			e.terminate(spirv.OpReturn)
		} else {
			e.terminate(spirv.OpReturnValue, e.value(s.Expr))
		}
	}
}

func isTrue(x *ir.Expr) bool { return x.Op == ir.Const && x.Value[0] != 0 }

func (e *emitter) ifStatement(s *ir.Stmt) {
	then := func() { e.statements(s.Body) }
	otherwise := func() { e.statements(s.Else) }
	switch {
	case isTrue(s.Expr):
		then()
	case s.Expr.Op == ir.Const:
		otherwise()
	case len(s.Else) == 0:
		e.choose(e.value(s.Expr), then, nil)
	default:
		e.choose(e.value(s.Expr), then, otherwise)
	}
}

func (e *emitter) loop(s *ir.Stmt) {
	header, first, next, merge := e.newBlock(), e.newBlock(), e.newBlock(), e.newBlock()
	e.jump(header)
	e.begin(header)
	e.body.Add(spirv.OpLoopMerge, merge.id, next.id, 0)
	e.jump(first)
	e.begin(first)
	if s.Op == ir.Loop && s.Expr != nil && !isTrue(s.Expr) {
		body := e.newBlock()
		e.branch(e.value(s.Expr), body, merge)
		e.begin(body)
	}
	outerBreak, outerContinue := e.onBreak, e.onContinue
	e.onBreak, e.onContinue = merge, next
	e.statements(s.Body)
	e.onBreak, e.onContinue = outerBreak, outerContinue
	e.jump(next)

	// Even a continue block that nothing reaches must branch back.
	reached := next.reached
	next.reached = true
	e.begin(next)
	if reached && s.Step != nil {
		e.value(s.Step)
	}
	if reached && s.Op == ir.DoLoop {
		e.branch(e.value(s.Expr), header, merge)
	}
	e.jump(header)
	e.begin(merge)
}

// dispatch ends the block with a switch. It returns a block for each case, and the one that follows them all.
func (e *emitter) dispatch(selector id, cases []ir.Case) (blocks []*block, merge *block) {
	merge = e.newBlock()
	operands := []uint32{selector, merge.id}
	for _, c := range cases {
		b := e.newBlock()
		b.reached, blocks = true, append(blocks, b)
		if c.Default {
			operands[1] = b.id
			continue
		}
		for _, value := range c.Values {
			operands = append(operands, value, b.id)
		}
	}
	merge.reached = operands[1] == merge.id
	e.body.Add(spirv.OpSelectionMerge, merge.id, 0)
	e.terminate(spirv.OpSwitch, operands...)
	return blocks, merge
}

func (e *emitter) switchStatement(s *ir.Stmt) {
	blocks, merge := e.dispatch(e.value(s.Expr), s.Cases)
	outerBreak := e.onBreak
	e.onBreak = merge
	for i, c := range s.Cases {
		e.jump(blocks[i])
		e.begin(blocks[i])
		e.statements(c.Body)
	}
	e.onBreak = outerBreak
	e.jump(merge)
	e.begin(merge)
}
