// Family writes a family tree in functional syntax, with a rule for uncles and one for adults, to measure how the cost
// of rules grows with the number of individuals.
//
//	go run ./tests/family 100000 > family.ofn
//	go run ./tests/family -rules=false 100000 > plain.ofn
package main

import (
	"bufio"
	"flag"
	"fmt"
	"log"
	"os"
	"strconv"
)

const schema = `Prefix(:=<http://example.org/family#>)
Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>)
Ontology(<http://example.org/family>
SubClassOf(:Man :Person)
SubClassOf(:Woman :Person)
DisjointClasses(:Man :Woman)
SubClassOf(:Adult :Person)
SymmetricObjectProperty(:hasSibling)
EquivalentClasses(:Parent ObjectSomeValuesFrom(ObjectInverseOf(:hasParent) :Person))
ObjectPropertyRange(:hasUncle :Uncle)
FunctionalDataProperty(:hasAge)
`

const rules = `DLSafeRule(
  Body(ObjectPropertyAtom(:hasParent Variable(:x) Variable(:p)) ObjectPropertyAtom(:hasSibling Variable(:p) Variable(:u)) ClassAtom(:Man Variable(:u)))
  Head(ObjectPropertyAtom(:hasUncle Variable(:x) Variable(:u))))
DLSafeRule(
  Body(ClassAtom(:Person Variable(:p)) DataPropertyAtom(:hasAge Variable(:p) Variable(:a)) BuiltInAtom(swrlb:greaterThan Variable(:a) "17"^^xsd:integer))
  Head(ClassAtom(:Adult Variable(:p))))
`

// children is how many each parent has.
const children = 3

func main() {
	log.SetFlags(0)
	withRules := flag.Bool("rules", true, "write the two rules")
	flag.Parse()
	count, err := strconv.Atoi(flag.Arg(0))
	if err != nil {
		log.Fatal("usage: family [-rules=false] COUNT")
	}
	out := bufio.NewWriter(os.Stdout)
	if out.WriteString(schema); *withRules {
		out.WriteString(rules)
	}
	for i := range count {
		fmt.Fprintf(out, "ClassAssertion(:%s :p%d)\n", [...]string{"Man", "Woman"}[i%2], i)
		fmt.Fprintf(out, "DataPropertyAssertion(:hasAge :p%d \"%d\"^^xsd:integer)\n", i, 90-90*i/count)
		if i > 0 {
			fmt.Fprintf(out, "ObjectPropertyAssertion(:hasParent :p%d :p%d)\n", i, (i-1)/children)
			for elder := i - (i-1)%children; elder < i; elder++ {
				fmt.Fprintf(out, "ObjectPropertyAssertion(:hasSibling :p%d :p%d)\n", i, elder)
			}
		}
	}
	out.WriteString(")\n")
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}
