package command

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/store"
)

func (s *shell) completion() command {
	return command{
		name: "completion", args: "bash|zsh|fish", least: 1, most: 1,
		summary:  "print a script that completes commands, flags and unit names",
		examples: []string{"source <(spacer completion bash)", "spacer completion fish | source"},
		run: func(args []string) error {
			script, known := map[string]string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}[args[0]]
			if !known {
				return app.Usagef("there is no completion for %q; write bash, zsh or fish", args[0])
			}
			return s.view.Script(script)
		},
	}
}

// completeVerb is how the scripts ask for candidates. Package cli's own way can run the real command.
const completeVerb = "__complete"

// Bash parts a word at a colon, and replaces only its last part. So the script joins the parts again.
const bashCompletion = `_spacer() {
    local candidate i words=() word kept=
    for ((i = 1; i <= COMP_CWORD; i++)); do
        word=${COMP_WORDS[i]}
        if ((i > 1)) && [[ ( $word == :* || ${COMP_WORDS[i-1]} == *: ) &&
            $COMP_LINE == *"${COMP_WORDS[i-1]}$word"* ]]; then
            words[${#words[@]}-1]+=$word
        else
            words+=("$word")
        fi
    done
    word=${words[${#words[@]}-1]}
    [[ $word != [\"\']* && $word == *[!\\]:* ]] && kept=${word%:*}:
    COMPREPLY=()
    while IFS= read -r candidate; do
        [[ $word == [\"\']* ]] || candidate=$(printf %q "$candidate")
        COMPREPLY+=("${candidate:${#kept}}")
    done < <(spacer __complete "${words[@]}" 2>/dev/null)
}
complete -o default -F _spacer spacer
`

const zshCompletion = `#compdef spacer
_spacer() {
    local -a candidates
    candidates=(${(f)"$(spacer __complete "${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
    if (( $#candidates )); then compadd -U -- "${candidates[@]}"; else _files; fi
}
if [[ $funcstack[1] == _spacer ]]; then _spacer; else compdef _spacer spacer; fi
`

const fishCompletion = `function __spacer_candidates
    set -l word (commandline -ct)
    set -l found (spacer __complete (commandline -opc)[2..] "$word" 2>/dev/null)
    if set -q found[1]
        printf '%s\n' $found
    else
        __fish_complete_path "$word"
    end
end
complete -c spacer -f -a '(__spacer_candidates)'
`

// complete prints what the last word could become. It never writes to the database.
func (s *shell) complete(program *cli.App, typed []string) {
	if len(typed) == 0 {
		typed = []string{""}
	}
	word := strings.NewReplacer(`\`, "", `"`, "").Replace(strings.TrimPrefix(typed[len(typed)-1], "'"))
	// Bash splits --db=FILE into three words.
	before := slices.DeleteFunc(slices.Clone(typed[:len(typed)-1]), func(w string) bool { return w == "=" })
	for i, w := range before {
		if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(w, "~/") {
			before[i] = home + w[1:]
		}
	}
	line, _ := split(before, program)
	for _, candidate := range s.candidates(program, line, word) {
		if strings.HasPrefix(strings.ToLower(candidate), strings.ToLower(word)) && terminal.Safe(candidate) == candidate {
			fmt.Fprintln(s.view, candidate)
		}
	}
}

func (s *shell) candidates(program *cli.App, line line, word string) []string {
	wanted, c := "", (*cli.Command)(nil)
	if n := len(line.flags); n > 0 && line.flags[n-1].Value == "" {
		wanted = line.flags[n-1].Name
	}
	if len(line.args) > 0 {
		c = program.Command(line.args[0])
	}
	switch {
	case strings.HasPrefix(word, "-"):
		flags := program.Flags
		if c != nil {
			flags = c.Flags
		}
		return app.Each(flagNames(flags), func(name string) string { return "--" + name })
	case wanted == "skip" || wanted == "after":
	case wanted != "":
		return strings.Fields(map[string]string{
			"grade": "again hard good easy", "format": "csv json ics html md", "gaps": "standard dense light",
			"count-in": "days lessons",
		}[wanted])
	case c == nil:
		return commandNames(program)
	case !strings.HasPrefix(c.ArgsUsage, "UNIT") || len(line.args) > 1 && !strings.HasPrefix(c.ArgsUsage, "UNIT..."):
		return nil
	}
	s.database = line.last("db")
	if s.begin() != nil {
		return nil
	}
	names, _ := s.app.Names()
	return app.Each(names, func(n store.Name) string { return n.Text })
}
