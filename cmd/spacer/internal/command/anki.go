package command

import (
	"os"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/app"
)

func (s *shell) anki() command {
	var r app.AnkiRequest
	return command{
		name: "anki", args: "sync | pull | push | restore", least: 1, most: 1,
		summary: "have a running Anki follow the plan",
		details: "pull takes in cards and reviews, push sets due dates and today's new cards, and sync does both.\n" +
			"restore puts back what pushes replaced. Anki needs the AnkiConnect add-on, whose key,\n" +
			"if it has one, goes in $SPACER_ANKI_KEY.",
		examples: []string{"spacer anki sync --deck Pharmacology", "spacer anki sync --yes", "spacer anki restore"},
		flags: []cli.Flag{
			listFlag(&r.Decks, "deck", "the `NAME` of a deck to plan, with its subdecks; repeats, and is remembered"),
			textFlag(&r.Search, "search", "only the cards that Anki finds by this `SEARCH`, or none; is remembered"),
			textFlag(&r.URL, "url", "the add-on's `ADDRESS`, which is remembered (default: "+ankiconnect.DefaultURL+")"),
			switchFlag(&r.Yes, "yes", "agree to the first push"), s.dryRunFlag(),
		},
		run: func(args []string) error {
			r.Key = os.Getenv("SPACER_ANKI_KEY")
			r.Pull, r.Push = args[0] == "sync" || args[0] == "pull", args[0] == "sync" || args[0] == "push"
			switch {
			case args[0] == "restore" && (len(r.Decks) > 0 || r.Search != ""):
				return app.Usagef("anki restore takes no --deck or --search: it puts back every deck")
			case args[0] == "restore":
				return show(s.view.AnkiRestore)(s.app.AnkiRestore(s.ctx, r))
			case !r.Pull && !r.Push:
				return app.Usagef("anki takes sync, pull, push or restore, not %q", args[0])
			}
			result, err := s.app.Anki(s.ctx, r)
			if err == nil {
				err = s.view.Anki(result)
			}
			if err == nil && result.Unconfirmed && !s.app.DryRun {
				return app.Usagef("nothing was changed in Anki; to agree to this push and later ones, add --yes")
			}
			return err
		},
	}
}
