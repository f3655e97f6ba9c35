package builtin

import (
	"math"
	"math/big"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
)

// ofStrings returns the built-in that computes its first argument from texts.
func ofStrings(arguments int, compute func(inputs []value) value) *Function {
	return &Function{least: arguments, most: arguments, compute: func(inputs []value) (value, Outcome) {
		return compute(inputs), expect(texts, inputs...)
	}}
}

// onStrings returns the built-in that tests two texts.
func onStrings(holds func(a, b string) bool) *Function {
	return &Function{least: 2, most: 2, test: func(args []value) Outcome {
		if o := expect(texts, args...); o != Holds {
			return o
		}
		return outcome(holds(args[0].Text, args[1].Text))
	}}
}

func ignoringCase(holds func(a, b string) bool) func(a, b string) bool {
	return func(a, b string) bool { return holds(cases.Fold().String(a), cases.Fold().String(b)) }
}

func length(in []value) value {
	return exactly(big.NewRat(int64(utf8.RuneCountInString(in[0].Text)), 1))
}
func upperCase(in []value) value { return text(cases.Upper(language.Und).String(in[0].Text)) }
func lowerCase(in []value) value { return text(cases.Lower(language.Und).String(in[0].Text)) }

func normalizeSpace(in []value) value {
	return text(strings.Join(strings.FieldsFunc(in[0].Text, func(c rune) bool { return strings.ContainsRune(" \t\r\n", c) }), " "))
}

func before(in []value) value {
	return text(in[0].Text[:max(0, strings.Index(in[0].Text, in[1].Text))])
}

func after(in []value) value {
	_, rest, _ := strings.Cut(in[0].Text, in[1].Text)
	return text(rest)
}

// concatenate takes a value of any datatype, as it is spelt.
func concatenate(inputs []value) (value, Outcome) {
	var all strings.Builder
	for _, v := range inputs {
		all.WriteString(v.Text)
	}
	return text(all.String()), Holds
}

// substring counts characters from 1. Its inputs are a text, a start, and perhaps a length.
func substring(inputs []value) (value, Outcome) {
	for _, o := range [...]Outcome{expect(texts, inputs[0]), expect(numbers, inputs[1:]...)} {
		if o != Holds {
			return value{}, o
		}
	}
	start, end := roundHalfUp(inputs[1].as(double)), math.Inf(1)
	if len(inputs) > 2 {
		end = start + roundHalfUp(inputs[2].as(double))
	}
	var part strings.Builder
	for i, c := range []rune(inputs[0].Text) {
		if place := float64(i + 1); start <= place && place < end {
			part.WriteRune(c)
		}
	}
	return text(part.String()), Holds
}

// matches looks for a pattern anywhere in a text. Its arguments are those two, and perhaps flags.
func matches(args []value) Outcome {
	if o := expect(texts, args...); o != Holds {
		return o
	}
	pattern := args[1].Text
	if len(args) > 2 && args[2].Text != "" {
		if strings.Trim(args[2].Text, "ims") != "" {
			return Unknown
		}
		pattern = "(?" + args[2].Text + ")" + pattern
	}
	compiled := compilePattern(pattern)
	if compiled == nil {
		return Unknown
	}
	return outcome(compiled.MatchString(args[0].Text))
}

// patterns holds the latest that were compiled.
var patterns struct {
	sync.Mutex
	known map[string]*regexp.Regexp
}

const mostPatterns = 1024

// compilePattern returns nil for what package regexp lacks, such as a back-reference or a subtracted class.
func compilePattern(pattern string) *regexp.Regexp {
	patterns.Lock()
	defer patterns.Unlock()
	compiled, known := patterns.known[pattern]
	if known {
		return compiled
	}
	if compiled, _ = regexp.Compile(pattern); subtractsClass(pattern) {
		compiled = nil
	}
	if patterns.known == nil || len(patterns.known) == mostPatterns {
		patterns.known = map[string]*regexp.Regexp{}
	}
	patterns.known[pattern] = compiled
	return compiled
}

// subtractsClass finds the likes of [a-z-[aeiou]], which package regexp would misread.
func subtractsClass(pattern string) bool {
	inClass := false
	for i := 0; i < len(pattern); i++ {
		switch c := pattern[i]; {
		case c == '\\':
			i++
		case c == '[' && inClass:
			return true
		case c == '[' || c == ']':
			inClass = c == '['
		}
	}
	return false
}
