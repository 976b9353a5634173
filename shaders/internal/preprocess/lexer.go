package preprocess

import (
	"strings"
	"unicode/utf8"

	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
)

const byteOrderMark = "\ufeff"

// lexer splits text into tokens, and drops comments.
type lexer struct {
	log    *diag.Log
	text   string
	offset int
	pos    diag.Pos
	// splices holds the offsets ahead at which a continued line was joined.
	splices []int
	// directory is that of an included text's own name, or "".
	directory string
}

func newLexer(text string, dialect *language.Dialect, log *diag.Log) lexer {
	// A length that counts the terminator is a common slip.
	text = strings.TrimRight(text, "\x00")
	if isUTF16(text) {
		log.Fail(diag.Pos{Line: 1}, "the text looks like UTF-16 or UTF-32; save the shader as UTF-8")
	}
	l := lexer{log: log, text: text, pos: diag.Pos{Line: 1}}
	if strings.Contains(text, "\r") {
		l.text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	}
	if pieces := strings.Split(l.text, "\\\n"); len(pieces) > 1 {
		offset := 0
		for i, piece := range pieces[:len(pieces)-1] {
			inComment := strings.Contains(piece[strings.LastIndexByte(piece, '\n')+1:], "//")
			dialect.ContinuedComment = dialect.ContinuedComment || inComment
			if offset += len(piece); inComment && dialect.Granted.EndComments {
				pieces[i] += "\n"
				offset++
			} else {
				l.splices = append(l.splices, offset)
			}
		}
		l.text = strings.Join(pieces, "")
	}
	return l
}

// isUTF16 looks for a byte-order mark, or for the zero half of a first character. UTF-32 has one of them too.
func isUTF16(text string) bool {
	start := text[:min(len(text), 2)]
	return start == "\xff\xfe" || start == "\xfe\xff" || strings.Contains(start, "\x00")
}

// operators lists the operators that start with each character, longest first.
var operators = func() (byFirst [utf8.RuneSelf][]token.Kind) {
	for length := 3; length > 0; length-- {
		for kind := token.Hash; kind < token.KindCount; kind++ {
			if text := kind.String(); len(text) == length {
				byFirst[text[0]] = append(byFirst[text[0]], kind)
			}
		}
	}
	return byFirst
}()

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' }

func (l *lexer) next() token.Token {
	start := l.offset
	l.skipSpace()
	for len(l.splices) > 0 && l.splices[0] <= l.offset {
		l.splices = l.splices[1:]
		l.pos.Line++
	}
	kind, length := scan(l.text[l.offset:])
	t := token.Token{Kind: kind, Text: l.text[l.offset : l.offset+length], Pos: l.pos, Spaced: l.offset > start}
	l.offset += length
	if kind == token.Newline {
		l.pos.Line++
	}
	return t
}

// path reads a path in quotes, or if allowed in angle brackets, if one comes next.
func (l *lexer) path(angled bool) (t token.Token, found bool) {
	l.skipSpace()
	rest, stops := l.text[l.offset:], "\"\n"
	if angled && strings.HasPrefix(rest, "<") {
		stops = ">\n"
	} else if !strings.HasPrefix(rest, `"`) {
		return t, false
	}
	// An opening character stops the search too, so that no part of a line is searched twice.
	end := 1 + strings.IndexAny(rest[1:], stops+rest[:1])
	if end == 0 || rest[end] != stops[0] {
		return t, false
	}
	l.offset += end + 1
	return token.Token{Kind: token.Path, Text: rest[:end+1], Pos: l.pos, Spaced: true}, true
}

func (l *lexer) skipSpace() {
	for l.offset < len(l.text) {
		rest := l.text[l.offset:]
		switch c := rest[0]; {
		case c == ' ' || c == '\t' || c == '\v' || c == '\f':
			l.offset++
		case c == byteOrderMark[0] && strings.HasPrefix(rest, byteOrderMark):
			// Each of several strings may come from a file of its own.
			l.offset += len(byteOrderMark)
		case c == '/' && strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			l.offset += len(line)
		case c == '/' && strings.HasPrefix(rest, "/*"):
			comment, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				l.log.Fail(l.pos, "this comment never ends")
			}
			l.pos.Line += int32(strings.Count(comment, "\n"))
			l.offset += len(comment) + len("/**/")
		default:
			return
		}
	}
}

// scan measures the token at the start of text.
func scan(text string) (token.Kind, int) {
	if text == "" {
		return token.EOF, 0
	}
	switch c := text[0]; {
	case c == '\n':
		return token.Newline, 1
	case isLetter(c):
		n := 1
		for n < len(text) && (isLetter(text[n]) || isDigit(text[n])) {
			n++
		}
		return token.Ident, n
	case isDigit(c) || c == '.' && len(text) > 1 && isDigit(text[1]):
		return token.Number, scanNumber(text)
	case c < utf8.RuneSelf:
		for _, kind := range operators[c] {
			if spelling := kind.String(); strings.HasPrefix(text, spelling) {
				return kind, len(spelling)
			}
		}
	}
	_, n := utf8.DecodeRuneInString(text)
	return token.Invalid, n
}

// scanNumber takes trailing letters too, so that the parser can name a bad suffix.
func scanNumber(text string) int {
	hex := len(text) > 1 && text[1]|0x20 == 'x'
	dotted := hex
	for n := range len(text) {
		switch c := text[n]; {
		case isDigit(c) || isLetter(c):
		case c == '.' && !dotted:
			dotted = true
		case (c == '+' || c == '-') && !hex && text[n-1]|0x20 == 'e':
		default:
			return n
		}
	}
	return len(text)
}
