package builtin

import (
	"strings"
	"testing"

	"owltax/owl"
)

// literal reads the likes of 2, 2.5, 2.5:double and text:string.
func literal(word string) owl.Literal {
	if at := strings.LastIndexByte(word, ':'); at >= 0 {
		return owl.Literal{Text: word[:at], Datatype: xsd + word[at+1:]}
	} else if strings.Contains(word, ".") {
		return owl.Literal{Text: word, Datatype: xsd + "decimal"}
	}
	return owl.Literal{Text: word, Datatype: xsd + "integer"}
}

func call(t *testing.T, words string, more int) (*Function, []owl.Literal) {
	t.Helper()
	name, rest, _ := strings.Cut(words, " ")
	var arguments []owl.Literal
	for word := range strings.FieldsSeq(rest) {
		arguments = append(arguments, literal(word))
	}
	f, problem := Lookup("http://www.w3.org/2003/11/swrlb#"+name, len(arguments)+more)
	if f == nil {
		t.Fatal(problem)
	}
	return f, arguments
}

func TestResults(t *testing.T) {
	for words, want := range map[string]string{
		"add 1 2 0.5": "3.5", "add 0.5 0.5": "1", "add 1 2:float": "3:float", "add 1:float 2:double": "3:double",
		"add 0.1:float 0.2:float": "0.3:float", "subtract 1 3": "-2", "multiply 99999999999 99999999999": "9999999999800000000001",
		"divide 7 2": "3.5", "divide 2 3": "0.666666666666666666666666666667", "divide -1:double 0": "-INF:double",
		"mod -7 2": "-1", "mod 7 -2": "1", "mod 7.5 2": "1.5", "pow 2 10": "1024", "pow 2 -2": "0.25", "pow 4 0.5": "2:double",
		"pow -1 100000000000000000001": "-1", "abs -2.5": "2.5", "unaryMinus 2": "-2", "floor -2.5": "-3", "ceiling -2.5": "-2",
		"round 2.5": "3", "round -2.5": "-2", "round -2.5:double": "-2:double",
		"stringConcat a:string 1 b:string": "a1b:string", "stringLength süß:string": "3", "upperCase süß:string": "SÜSS:string",
		"lowerCase ÄB:string": "äb:string", "substring süßes:string 2 2": "üß:string", "substring abc:string 0 2": "a:string",
		"substring abc:string 2": "bc:string", "substringBefore anna:string n:string": "a:string",
		"substringBefore anna:string x:string": ":string", "substringAfter anna:string n:string": "na:string",
	} {
		f, inputs := call(t, words, 1)
		if got, outcome := f.Compute(inputs); outcome != Holds || got != literal(want) {
			t.Errorf("%s gives %v with outcome %d, want %s", words, got, outcome, want)
		}
	}
}

func TestOutcomes(t *testing.T) {
	for want, list := range map[Outcome][]string{
		Holds: {
			"equal 1 1:double", "equal 0.1 0.1:float", "notEqual 1 1:string", "notEqual NaN:double NaN:double", "lessThan 9 10",
			"lessThan 10:string 9:string", "lessThan false:boolean true:boolean", "greaterThanOrEqual 2 2", "add 3:double 1 2",
			"lessThan 1999-12-31:date 2000-01-01:date", "equal 2000-01-01T01:00:00+01:00:dateTime 2000-01-01T00:00:00Z:dateTime",
			"equal x:gYear x:gYear", "containsIgnoreCase Anna:string AN:string", "stringEqualIgnoreCase süß:string SÜSS:string",
			"startsWith anna:string an:string", "endsWith anna:string na:string", "matches anna:string n+:string",
			"matches Anna:string ^a:string i:string",
		},
		Fails: {
			"equal NaN:double NaN:double", "lessThan 1 a:string", "greaterThan 1 a:string", "add 2 1 1:string", "divide 0 1 0",
			"mod 0 1 0", "contains 12 1", "contains Anna:string an:string", "matches anna:string ^n:string",
		},
		Unknown: {
			"lessThan 1999:gYear 2000:gYear", "add 2 1 one:integer", `matches aa:string (a)\1:string`, "matches b:string [a-z-[b]]:string",
			"lessThan 2000-01-01T01:00:00:dateTime 2000-01-01T02:00:00Z:dateTime",
		},
		TooLarge: {"pow 1 10 1000000"},
	} {
		for _, words := range list {
			if f, arguments := call(t, words, 0); f.Test(arguments) != want {
				t.Errorf("%s has outcome %d, want %d", words, f.Test(arguments), want)
			}
		}
	}
}
