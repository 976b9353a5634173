package link

import "github.com/glvk/glvk/shaders/internal/ir"

// eachStatement visits some statements, with those within them.
func eachStatement(statements []*ir.Stmt, visit func(*ir.Stmt)) {
	for _, s := range statements {
		visit(s)
		eachStatement(s.Body, visit)
		eachStatement(s.Else, visit)
		for _, c := range s.Cases {
			eachStatement(c.Body, visit)
		}
	}
}

// eachExpression visits every expression in some statements, with its parts.
func eachExpression(statements []*ir.Stmt, visit func(*ir.Expr)) {
	eachStatement(statements, func(s *ir.Stmt) {
		eachPart(s.Expr, visit)
		eachPart(s.Step, visit)
	})
}

func eachPart(x *ir.Expr, visit func(*ir.Expr)) {
	if x != nil {
		visit(x)
		for _, arg := range x.Args {
			eachPart(arg, visit)
		}
	}
}
