package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"owltax/owl"
	"owltax/taxonomy"
)

func queryCommand(s *session) *cobra.Command {
	q := &inquiry{session: s}
	var text string
	var all bool
	cmd := &cobra.Command{
		Use:   "query FILE... --class TEXT",
		Short: "List the equivalents, superclasses, subclasses and instances of a class expression",
		Long: `Tell whether a class expression is satisfiable, and list its equivalents and its direct superclasses,
subclasses and instances. Unsatisfiable classes are left out of the subclasses.` + manchesterHelp,
		Example: `  owltax query pizza.owl --class 'Pizza and hasTopping some FishTopping'
  owltax query family.ttl --class "'has child' min 2" --all --format json`,
		Args: filesAndClass,
	}
	cmd.Flags().StringVar(&text, "class", "", "ask about the class expression in this `TEXT`")
	cmd.Flags().BoolVar(&all, "all", false, "list the indirect superclasses, subclasses and instances too")
	formatFlag(cmd, &q.format, "text", "json")
	languageFlag(cmd, &q.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		e, err := q.openClass(ctx, files, text)
		if err != nil {
			return err
		}
		return q.query(ctx, e, all)
	})
}

func filesAndClass(cmd *cobra.Command, files []string) error {
	if !cmd.Flags().Changed("class") {
		return errors.New("name the class expression with --class TEXT")
	}
	return someFiles(cmd, files)
}

// openClass reads the ontology and the TEXT of --class, and prepares the reasoner.
func (q *inquiry) openClass(ctx context.Context, files []string, text string) (*owl.ClassExpr, error) {
	if err := q.open(ctx, files); err != nil {
		return nil, err
	}
	e, err := q.names.ParseExpr(text)
	if err != nil {
		return nil, textError("--class", text, err)
	}
	_, err = q.reason(ctx)
	return e, err
}

type queryResult struct {
	Class              string          `json:"class"`
	Satisfiable        bool            `json:"satisfiable"`
	PossiblyIncomplete bool            `json:"possiblyIncomplete"`
	Direct             bool            `json:"direct"`
	Equivalents        []taxonomy.Name `json:"equivalents"`
	Superclasses       []taxonomy.Name `json:"superclasses"`
	Subclasses         []taxonomy.Name `json:"subclasses"`
	Instances          []taxonomy.Name `json:"instances"`
}

func (q *inquiry) query(ctx context.Context, e *owl.ClassExpr, all bool) error {
	r, c, err := q.reasoner.Define(ctx, e)
	if err != nil {
		return q.refusal(err)
	}
	if r != q.reasoner {
		q.meter.count(r)
	}
	q.phase("classifying")
	t, err := taxonomy.Classify(ctx, r, taxonomy.Options{Types: true, Progress: q.meter.advance})
	if err != nil {
		return err
	}
	satisfiable := c != owl.Nothing && !slices.Contains(t.Unsatisfiable(), c)
	equivalents, above, below, instances := t.Equivalents(c), t.Parents(c), t.Children(c), t.DirectInstances(c)
	direct := "Direct"
	if all {
		above, below, instances, direct = t.Ancestors(c), t.Descendants(c), t.Instances(c), "All"
	}

	text := fmt.Sprintf("%s is satisfiable%s.\n", q.names.Expr(e), doubt(q.incomplete)) +
		section("Equivalent classes", each(equivalents, q.names.Class)) +
		section(direct+" superclasses", each(above, q.names.Class)) +
		section(direct+" subclasses", each(below, q.names.Class)) +
		section(direct+" instances", each(instances, q.names.Individual))
	if !satisfiable {
		q.certain()
		text = q.unsatisfiable(e)
	}
	return q.answer(queryResult{
		q.names.Expr(e), satisfiable, q.incomplete, !all,
		each(equivalents, q.class), each(above, q.class), each(below, q.class), each(instances, q.individual),
	}, text, false)
}

func section(heading string, names []string) string {
	if len(names) == 0 {
		return heading + ": none\n"
	}
	return fmt.Sprintf("%s (%d):\n  %s\n", heading, len(names), strings.Join(alphabetical(names), "\n  "))
}

// alphabetical sorts names in place, whatever their case and quotes.
func alphabetical(names []string) []string {
	key := func(name string) string { return strings.ToLower(strings.Trim(name, "'")) }
	slices.SortStableFunc(names, func(a, b string) int { return strings.Compare(key(a), key(b)) })
	return names
}
