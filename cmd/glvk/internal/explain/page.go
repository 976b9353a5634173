package explain

import (
	_ "embed"
	"html/template"
	"io"
	"strings"

	"github.com/glvk/glvk/internal/inspect"
)

// page is what page.html shows. Draws name their programs, pipelines and inputs by number.
type page struct {
	*Report
	Passes            []*pagePass
	Programs          []*shared[inspect.Program]
	Pipelines, Inputs []*shared[string]
	// DrawCount counts the program's draws in the frame, and LeftOut those that have no row.
	DrawCount, LeftOut int
}

type pagePass struct {
	*Pass
	Number  int
	Picture template.URL
	Rows    []*pageDraw
}

type pageDraw struct {
	Call                     uint64
	Function, Group          string
	Count, Instances         int
	Program, Pipeline, Input int
}

// shared is a description that draws have in common.
type shared[V any] struct {
	Number, Draws int
	Value         V
}

// rowsPerFold is how many draws open at a time. A browser lays out only the folds that are open.
const rowsPerFold = 500

// Folds splits the pass's draws.
func (p *pagePass) Folds() (folds [][]*pageDraw) {
	for rows := p.Rows; len(rows) > 0; rows = rows[min(len(rows), rowsPerFold):] {
		folds = append(folds, rows[:min(len(rows), rowsPerFold)])
	}
	return folds
}

//go:embed page.html
var pageSource string

func (p *page) write(output io.Writer) error {
	layout, err := template.New("page").Funcs(template.FuncMap{
		"counted": counted,
		"text":    func(text string) string { return strings.ToValidUTF8(text, "\uFFFD") },
	}).Parse(pageSource)
	if err != nil {
		return err
	}
	return layout.Execute(output, p)
}
