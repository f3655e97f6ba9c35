package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/cmd/owltax/internal/memlimit"
	"owltax/internal/iri"
	"owltax/reasoner"
	"owltax/translate"
)

// commonFlags are those of every command.
type commonFlags struct {
	strict, stats, quiet       bool
	timeout                    time.Duration
	maxMemory                  memlimit.Size
	workers                    int
	inputFormat, base, catalog string
	imports                    translate.ImportPolicy
	failOn                     []answer.Condition
	disabled                   reasoner.Optimisation
	language                   string // of a command that has --lang
}

func (f *commonFlags) register(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.BoolVar(&f.strict, "strict", false, "make any warning about the input an error")
	flags.BoolVar(&f.stats, "stats", false, "print the time of each phase, and counts of the reasoner's work")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no warnings and no progress")
	flags.Func("timeout", "give up after this `time`, such as 90s or 5m", f.setTimeout)
	flags.Func("max-memory", "give up at this `size`, such as 512M or 4G", func(text string) (err error) {
		f.maxMemory, err = memlimit.ParseSize(text)
		return err
	})
	flags.Func("workers", "use this `number` of cores (default: all)", f.setWorkers)

	flags.Func("base", "resolve relative IRIs against this `IRI` (default: the file's location)", f.setBase)
	flags.StringVar(&f.catalog, "catalog", "", "find imports through this XML catalog `file` (default: catalog-v001.xml)")
	oneOf(root, flags, "input-format", "read the files in this `syntax`, whatever they look like", func(name string) error {
		f.inputFormat = name
		return nil
	}, "turtle", "ntriples", "rdfxml", "jsonld", "trig", "nquads", "owlxml", "functional", "manchester", "obo")
	oneOf(root, flags, "imports", "the `policy` for imports, of which only fetch uses the network", func(name string) (err error) {
		f.imports, err = translate.ParseImportPolicy(name)
		return err
	}, "local", "fetch", "ignore")

	conditionsFlag(root, flags, "fail-on", "exit with status 1 on these `conditions`", &f.failOn)
	var optimisations []string
	for _, o := range reasoner.Optimisations() {
		optimisations = append(optimisations, o.String())
	}
	someOf(root, flags, "disable", "switch these `optimisations` off", func(name string) error {
		o, err := reasoner.ParseOptimisation(name)
		f.disabled |= o
		return err
	}, optimisations...)
}

func (f *commonFlags) setTimeout(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	timeout, err := time.ParseDuration(text)
	if err != nil || timeout < 0 {
		return errors.New("give a time such as 90s or 5m, or 0 for no limit")
	}
	f.timeout = timeout
	return nil
}

func (f *commonFlags) setWorkers(text string) error {
	workers, err := strconv.Atoi(text)
	if err != nil || workers < 0 || workers > 1024 {
		return errors.New("give a number from 1 to 1024, or 0 for all cores")
	}
	f.workers = workers
	return nil
}

func (f *commonFlags) setBase(text string) error {
	if !iri.IsAbsolute(text) {
		return errors.New("give an absolute IRI, such as https://example.org/pets/")
	}
	f.base = text
	return nil
}

func (f *commonFlags) failsOn(condition answer.Condition) bool {
	return slices.Contains(f.failOn, condition)
}

// flagSet is the part of pflag's FlagSet that the helpers below need.
type flagSet interface {
	Func(name, usage string, set func(string) error)
}

// oneOf adds a flag that takes one of the choices. The help lists them, and the shell completes them.
func oneOf(cmd *cobra.Command, flags flagSet, name, usage string, set func(string) error, choices ...string) {
	addChoices(cmd, flags, name, usage, choices, func(text string) error { return choose(text, choices, set) })
}

// someOf is as oneOf, for a flag that takes several choices with commas between them.
func someOf(cmd *cobra.Command, flags flagSet, name, usage string, add func(string) error, choices ...string) {
	addChoices(cmd, flags, name, usage, choices, func(text string) error {
		for part := range strings.SplitSeq(text, ",") {
			if err := choose(strings.TrimSpace(part), choices, add); err != nil {
				return err
			}
		}
		return nil
	})
}

func addChoices(cmd *cobra.Command, flags flagSet, name, usage string, choices []string, set func(string) error) {
	flags.Func(name, usage+":\n"+wrapped(choices), set)
	cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func choose(text string, choices []string, set func(string) error) error {
	if !slices.Contains(choices, text) {
		return fmt.Errorf("choose from %s", strings.Join(choices, ", "))
	}
	return set(text)
}

// wrapped joins the choices in lines that fit beside the names of the flags.
func wrapped(choices []string) string {
	const width = 64
	var text string
	for i, choice := range choices {
		switch {
		case i == 0:
		case len(text)-strings.LastIndex(text, "\n")+len(choice) > width:
			text += ",\n"
		default:
			text += ", "
		}
		text += choice
	}
	return text
}

// into returns a setter for oneOf that stores the choice.
func into[T ~string](target *T) func(string) error {
	return func(choice string) error {
		*target = T(choice)
		return nil
	}
}

// conditionsFlag adds a flag that takes some of [answer.Conditions].
func conditionsFlag(cmd *cobra.Command, flags flagSet, name, usage string, conditions *[]answer.Condition) {
	var choices []string
	for _, c := range answer.Conditions {
		choices = append(choices, string(c))
	}
	someOf(cmd, flags, name, usage, func(choice string) error {
		*conditions = append(*conditions, answer.Condition(choice))
		return nil
	}, choices...)
}

// formatFlag adds --format to a command. The first format is the default.
func formatFlag(cmd *cobra.Command, format *string, formats ...string) {
	*format = formats[0]
	oneOf(cmd, cmd.Flags(), "format", "write the result in this `format` (default: "+formats[0]+")", into(format), formats...)
}

// languageFlag adds --lang to a command that shows labels.
func languageFlag(cmd *cobra.Command, language *string) {
	cmd.Flags().StringVar(language, "lang", "", "prefer labels in this `language`, such as en or pt-BR")
}

// someFiles is the check of a command that takes FILE...
func someFiles(_ *cobra.Command, files []string) error {
	if len(files) == 0 {
		return errors.New("name an ontology file, or - for standard input")
	}
	return nil
}
