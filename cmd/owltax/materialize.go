package main

import (
	"errors"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/owl"
)

// A materializeFlag holds the names of --materialize.
type materializeFlag []string

// listedName ends at a comma that is in neither a quoted label nor an <IRI>.
var listedName = regexp.MustCompile(`(?:'(?:\\.|[^'\\])*'|<[^>]*>|[^,])+`)

func (f *materializeFlag) register(cmd *cobra.Command) {
	cmd.Flags().Func("materialize", `add each class's most specific parents "PROPERTY some CLASS", for these `+"`properties`", func(text string) error {
		names := listedName.FindAllString(text, -1)
		if len(names) == 0 {
			return errors.New("name an object property")
		}
		*f = append(*f, names...)
		return nil
	})
}

func (f materializeFlag) roles(o *answer.Ontology) (roles []owl.Role, err error) {
	for _, name := range f {
		role, err := o.ParseRole(strings.TrimSpace(name))
		if err != nil {
			return nil, textError("--materialize", err)
		}
		roles = append(roles, role)
	}
	return roles, nil
}
