package cli

import (
	"errors"
	"regexp"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// readNumbersAsDecimal wraps each whole-number flag of a command and of those below it.
// The flag package takes 010, as a loop over seq -w writes ten, for octal.
func readNumbersAsDecimal(command *cobra.Command) {
	wrap := func(flag *pflag.Flag) {
		if slices.Contains([]string{"int", "int64", "uint64"}, flag.Value.Type()) {
			flag.Value = decimal{flag.Value}
		}
	}
	command.Flags().VisitAll(wrap)
	command.PersistentFlags().VisitAll(wrap)
	for _, below := range command.Commands() {
		readNumbersAsDecimal(below)
	}
}

type decimal struct{ pflag.Value }

var wholeNumber = regexp.MustCompile(`^(?:\+|(-))?0*(\d+)$`)

func (d decimal) Set(text string) error {
	if !wholeNumber.MatchString(text) {
		return errors.New("write a whole number in digits")
	}
	if d.Value.Set(wholeNumber.ReplaceAllString(text, "$1$2")) != nil {
		return errors.New("the number is out of range")
	}
	return nil
}
