package asmprogram

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

type tokenKind uint8

const (
	endOfText tokenKind = iota
	wordToken
	integerToken
	floatToken
	// markToken is "..", or any other single byte.
	markToken
)

type token struct {
	kind     tokenKind
	text     string
	position int
}

func (t token) String() string {
	if t.kind == endOfText {
		return "the end of the text"
	}
	return fmt.Sprintf("%.40q", t.text)
}

// lexer stands at one token. A copy of it looks ahead. Errors unwind to Parse as a panic with an *Error.
type lexer struct {
	text  string
	token token
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isWordPart(b byte) bool {
	return 'a' <= b|0x20 && b|0x20 <= 'z' || b == '_' || b == '$' || isDigit(b)
}

func (l *lexer) at(i int) byte {
	if i < len(l.text) {
		return l.text[i]
	}
	return 0
}

func (l *lexer) skip(i int, is func(byte) bool) int {
	for i < len(l.text) && is(l.text[i]) {
		i++
	}
	return i
}

func (l *lexer) skipBlanks(i int) int {
	for {
		if i = l.skip(i, func(b byte) bool { return strings.IndexByte(" \t\r\n", b) >= 0 }); l.at(i) != '#' {
			return i
		}
		i = l.skip(i, func(b byte) bool { return b != '\n' && b != '\r' })
	}
}

// next moves on, and returns the token that it leaves.
func (l *lexer) next() token {
	left := l.token
	start := l.skipBlanks(left.position + len(left.text))
	kind, end := markToken, start+1
	switch first, second := l.at(start), l.at(start+1); {
	case start == len(l.text):
		kind, end = endOfText, start
	case isDigit(first) && second != 'D' || first == '.' && isDigit(second):
		kind, end = l.scanNumber(start)
	case isWordPart(first): // or a target such as 2D
		kind, end = wordToken, l.skip(start, isWordPart)
	case first == '.' && second == '.':
		end++
	}
	l.token = token{kind, l.text[start:end], start}
	return left
}

func (l *lexer) scanNumber(start int) (kind tokenKind, end int) {
	kind, end = integerToken, l.skip(start, isDigit)
	if l.at(end) == '.' && l.at(end+1) != '.' {
		kind, end = floatToken, l.skip(end+1, isDigit)
	}
	if digits := end + 1; l.at(end)|0x20 == 'e' {
		if sign := l.at(digits); sign == '+' || sign == '-' {
			digits++
		}
		if isDigit(l.at(digits)) {
			kind, end = floatToken, l.skip(digits, isDigit)
		}
	}
	return kind, end
}

func (l *lexer) failAt(position int, format string, arguments ...any) {
	panic(&Error{position, 1 + strings.Count(l.text[:position], "\n"), fmt.Sprintf(format, arguments...)})
}

func (l *lexer) expected(what string) {
	l.failAt(l.token.position, "expected %s, not %v", what, l.token)
}

func (l *lexer) accept(text string) bool {
	found := l.token.text == text
	if found {
		l.next()
	}
	return found
}

func (l *lexer) expect(text string) {
	if !l.accept(text) {
		l.expected(strconv.Quote(text))
	}
}

// optionalMember takes a dot and one of some names if they come next, and returns that name or "".
func (l *lexer) optionalMember(names ...string) string {
	if ahead := *l; ahead.accept(".") {
		for _, name := range names {
			if ahead.accept(name) {
				*l = ahead
				return name
			}
		}
	}
	return ""
}

func (l *lexer) member(names ...string) string {
	name := l.optionalMember(names...)
	if name == "" {
		l.accept(".")
		l.expected("." + strings.Join(names, " or ."))
	}
	return name
}

// integer takes the number of one of count things.
func (l *lexer) integer(thing string, count int) int {
	if l.token.kind != integerToken {
		l.expected("an integer for the " + thing)
	}
	value, err := strconv.Atoi(l.token.text)
	if err != nil || value >= count {
		l.failAt(l.token.position, "%s %.40s is past the last one, %d", thing, l.token.text, count-1)
	}
	l.next()
	return value
}

func (l *lexer) index(thing string, count int) int {
	l.expect("[")
	value := l.integer(thing, count)
	l.expect("]")
	return value
}

func (l *lexer) optionalIndex(thing string, count int) int {
	if l.token.text != "[" {
		return 0
	}
	return l.index(thing, count)
}

// indexRange takes [n], or [n..m] if many is set.
func (l *lexer) indexRange(thing string, count int, many bool) (first, last int) {
	l.expect("[")
	first = l.integer(thing, count)
	last = first
	if position := l.token.position; many && l.accept("..") {
		if last = l.integer(thing, count); last < first {
			l.failAt(position, "the range %d..%d runs backward", first, last)
		}
	}
	l.expect("]")
	return first, last
}

// sign takes an optional sign, and reports whether it is a minus.
func (l *lexer) sign() bool { return !l.accept("+") && l.accept("-") }

func (l *lexer) atNumber() bool { return l.token.kind == integerToken || l.token.kind == floatToken }

func (l *lexer) signedNumber() float32 {
	negative := l.sign()
	if !l.atNumber() {
		l.expected("a number")
	}
	// The one possible error is an overflow, which gives infinity.
	value, _ := strconv.ParseFloat(l.next().text, 32)
	if value = min(value, math.MaxFloat32); negative {
		value = -value
	}
	return float32(value)
}
