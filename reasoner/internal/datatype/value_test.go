package datatype

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"owltax/owl"
)

// Each range has just so many values, and an example spells them correctly.
func TestSizes(t *testing.T) {
	const noon, zonedNoon = `"2031-05-04T12:00:00"^^xsd:dateTime`, `"2031-05-04T12:00:00Z"^^xsd:dateTime`
	for text, size := range map[string]uint64{
		`xsd:boolean`:                                 2,
		`xsd:byte and xsd:unsignedInt`:                128,
		`xsd:int and not {0, 1.0, 1.5, 2f}`:           1<<32 - 2,
		`xsd:integer[> 0.5, <= "7/2"^^owl:rational]`:  3,
		`xsd:decimal[>= 1.5, <= 1.5]`:                 1,
		`xsd:decimal[> 1.5, < 1.50001]`:               countless,
		`xsd:decimal and {"1/3"^^owl:rational, 0.25}`: 1,
		`owl:rational[> 0, < 1] and not xsd:decimal`:  countless,
		`owl:real[>= 1, <= 1] and not xsd:integer`:    0,
		`xsd:double and (xsd:float or owl:real)`:      0,

		`xsd:float`:                                     1<<32 - 1<<24 + 3,
		`xsd:float[>= 0f, <= -0f]`:                      2,
		`xsd:float[> -0f, < "1.5e-45"^^xsd:float]`:      0,
		`xsd:float[< 0f, >= "-1.5e-45"^^xsd:float]`:     1,
		`xsd:float[>= 1f, < 2f]`:                        1 << 23,
		`xsd:double[>= 1e0, < 2e0]`:                     1 << 52,
		`xsd:double[>= 1e999]`:                          1,
		`xsd:double[<= "NaN"^^xsd:double]`:              0,
		`xsd:double and not xsd:double[>= -1e999]`:      1,
		`{0f, -0f, "NaN"^^xsd:float, "+0."^^xsd:float}`: 3,

		`xsd:dateTime[>= ` + noon + `, <= ` + noon + `]`:                                        1,
		`xsd:dateTime[>= ` + zonedNoon + `, <= ` + zonedNoon + `]`:                              1681,
		`xsd:dateTimeStamp[> ` + noon + `]`:                                                     countless,
		`xsd:dateTime[< "-0044-03-15T12:00:00"^^xsd:dateTime] and not xsd:dateTimeStamp`:        countless,
		`{` + noon + `} and xsd:dateTime[>= "2031-05-03T22:00:00Z"^^xsd:dateTime]`:              0,
		`{` + noon + `} and xsd:dateTime[>= "2031-05-03T21:59:59Z"^^xsd:dateTime]`:              1,
		`{` + zonedNoon + `, "2031-05-04T14:00:00+02:00"^^xsd:dateTime, ` + noon + `}`:          3,
		`{"12031-12-31T24:00:00Z"^^xsd:dateTime, "12032-01-01T00:00:00.0-00:00"^^xsd:dateTime}`: 1,

		`xsd:string[length 0]`:                                                           1,
		`xsd:string[length 1]`:                                                           0x110000 - 0x800 - 3,
		`xsd:string[pattern "[ab]{2,3}"] and not {"aa", "c"}`:                            11,
		`xsd:string[pattern "a*b*", maxLength 1000]`:                                     1001 * 1002 / 2,
		`xsd:string[pattern "(ab)*", maxLength 4000000000000]`:                           2000000000001,
		`xsd:string[pattern "(aa)+", pattern "(aaa)+", maxLength 20]`:                    3,
		`xsd:string[pattern "[a-z-[aeiou]]|[+-]|\\^"]`:                                   24,
		`xsd:string[pattern "\\p{Lu}", pattern "\\p{IsBasicLatin}"]`:                     26,
		`xsd:string[pattern "\\d"] and {"7", "٧", "x"}`:                                  2,
		`xsd:NCName and not xsd:Name`:                                                    0,
		`xsd:Name[length 1] and not xsd:NCName`:                                          1,
		`xsd:language and not xsd:NMTOKEN`:                                               0,
		`xsd:token[pattern "[ a]{3}"]`:                                                   2,
		`xsd:normalizedString[minLength 3] and not xsd:token`:                            countless,
		`{" a  b "^^xsd:token, "a b", "a b@"^^rdf:PlainLiteral}`:                         1,
		`{"a"@en, "a"@EN, "a@en"^^rdf:PlainLiteral, "a"@de, "a"}`:                        3,
		`rdf:PlainLiteral[length 0, langRange "de-CH"]`:                                  countless,
		`rdf:PlainLiteral[langRange "*"] and xsd:string`:                                 0,
		`rdf:PlainLiteral[langRange "de", langRange "en"]`:                               0,
		`rdf:PlainLiteral[langRange "de-CH"] and not rdf:PlainLiteral[langRange "de"]`:   0,
		`rdf:PlainLiteral[langRange "de-CH"] and {""@de-Latn-CH, ""@de-x-CH, ""@de, ""}`: 1,

		`xsd:anyURI[pattern "a|b"] and not {"a"}`:                                     2,
		`xsd:hexBinary[maxLength 1]`:                                                  257,
		`xsd:base64Binary[length 2] and not {"AP8="^^xsd:base64Binary}`:               65535,
		`{"ff"^^xsd:hexBinary, "FF"^^xsd:hexBinary, "/w=="^^xsd:base64Binary}`:        2,
		`{"<a b='1' c='2'/>"^^rdf:XMLLiteral, "<a c='2' b='1'></a>"^^rdf:XMLLiteral}`: 1,
		`rdf:XMLLiteral`: countless,
	} {
		f := newFixture(t)
		rs, problem := f.restrictions("p some (" + text + ")")
		atLeast := func(n uint64) Restriction { return Restriction{p, rs[0].Range, false, n} }
		if problem != "" || f.conflict(atLeast(size)) != nil || size < countless && f.conflict(atLeast(size+1)) == nil {
			t.Errorf("%s has not %d values %s", text, size, problem)
			continue
		}
		example, err := f.Example(t.Context(), []Restriction{atLeast(min(size, 20))})
		if err != nil || len(example) != int(min(size, 20)) {
			t.Errorf("%s: the example is %v, %v", text, example, err)
		}
		for _, a := range example {
			v, problem := f.Value(a.Value)
			if problem != "" || !f.isSingleton(v) || f.contains(rs[0].Range, &sample{named: v}) != yes {
				t.Errorf("%s does not hold its example %v %s", text, a.Value, problem)
			}
		}
	}
}

func TestIllFormedLiterals(t *testing.T) {
	for datatype, texts := range map[string][]string{
		xsd + "integer":       {"", "1.0", "0x1", "1_0", "+-1", "١"},
		xsd + "unsignedByte":  {"256", "-1"},
		xsd + "decimal":       {".", "1e3", "1/2", "1.2.3"},
		xsd + "double":        {"inf", "Infinity", "-NaN", "0x1p3", "1e", "1_0"},
		xsd + "boolean":       {"True", "2"},
		xsd + "dateTime":      {"2031-05-04", "2031-02-29T00:00:00", "2031-05-04T24:00:01", "2031-05-04T12:00:00+14:01", "02031-05-04T12:00:00", "2031-05-04T12:00:00."},
		xsd + "dateTimeStamp": {"2031-05-04T12:00:00"},
		xsd + "hexBinary":     {"F", "GG"},
		xsd + "NCName":        {"a:b", "1a"},
		xsd + "string":        {"\x00", "\xff"},
		rdf + "XMLLiteral":    {"<a>", "<a></b>", "&"},
		owlRational:           {"1/0", "1", "1/-2"},
		owlReal:               {"1"},
	} {
		f := newFixture(t)
		for _, text := range texts {
			if r, problem := f.Value(owl.Literal{Text: text, Datatype: datatype}); problem == "" || f.isSingleton(r) {
				t.Errorf("%q passes for a %s", text, shortName(datatype))
			}
		}
	}
}

func randomPattern(random *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	if depth == 0 {
		return pick("a", "b", "[ab]", "[b-c]", "")
	}
	return "(" + randomPattern(random, depth-1) + pick("|", "") + randomPattern(random, random.IntN(depth)) + ")" +
		pick("", "", "*", "+", "?", "{2}", "{0,2}", "{2,}")
}

func TestPatternsAgainstPackageRegexp(t *testing.T) {
	words := []string{""}
	for i := 0; len(words[i]) < 5; i++ {
		words = append(words, words[i]+"a", words[i]+"b", words[i]+"c")
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		in, out := randomPattern(random, 3), randomPattern(random, 2)
		wanted, unwanted := regexp.MustCompile("^"+in+"$"), regexp.MustCompile("^"+out+"$")
		var size uint64
		for _, w := range words {
			if wanted.MatchString(w) && !(unwanted.MatchString(w) && len(w) >= 2) {
				size++
			}
		}
		f := newFixture(t)
		text := strings.NewReplacer("IN", in, "OUT", out).Replace(`p some (xsd:string[pattern "IN", maxLength 5] and not xsd:string[pattern "OUT", minLength 2])`)
		rs, _ := f.restrictions(text)
		if f.conflict(Restriction{p, rs[0].Range, false, size}) != nil || f.conflict(Restriction{p, rs[0].Range, false, size + 1}) == nil {
			t.Fatalf("%s has not %d values", text, size)
		}
	}
}
