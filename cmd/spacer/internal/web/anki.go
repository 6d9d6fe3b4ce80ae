package web

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

// ankiEvery is how often the page syncs by itself. A push that changes cards empties Anki's list for Undo.
const ankiEvery = 15 * time.Minute

func ankiRequest() app.AnkiRequest {
	return app.AnkiRequest{Pull: true, Push: true, Key: os.Getenv("SPACER_ANKI_KEY")}
}

func anki(r *request) error {
	settings, err := r.app.AnkiSettings()
	if err != nil {
		return err
	}
	return render(r, "anki", "Anki", struct {
		app.AnkiSettings
		Ask bool // for consent to the first push
	}{settings, r.FormValue("ask") != "" && !settings.Confirmed})
}

func changeAnki(r *request) error {
	wanted, action := ankiRequest(), r.FormValue("action")
	wanted.Pull, wanted.Push, r.app.DryRun = action != "push", action != "pull", r.FormValue("preview") != ""
	// A device must not choose where this computer connects to.
	if address, changed := r.entered("url"); changed && r.door.device {
		return errors.New("the address of Anki can be changed only on the computer")
	} else if changed {
		wanted.URL = cmp.Or(address, ankiconnect.DefaultURL)
	}
	switch action {
	case "auto", "manual":
		return r.tell("anki", []string{"Saved."}, r.app.SyncAnkiByItself(action == "auto"))
	case "restore":
		restored, err := r.app.AnkiRestore(r.Context(), wanted)
		lines := view.RestoreWords(restored, r.app.DryRun)
		if r.app.DryRun {
			lines = append(lines, view.MoveWords(restored.Moved)...)
		}
		if n := len(restored.Left.Cards); n > 0 {
			lines = append(lines, "Suspended or in a filtered deck, and left for later: "+english.Count(n, "card")+".")
		}
		return r.tell("anki", lines, err)
	}
	if decks, changed := r.entered("decks"); changed {
		for deck := range strings.Lines(decks) {
			if deck = strings.TrimSpace(deck); deck != "" {
				wanted.Decks = append(wanted.Decks, deck)
			}
		}
		if wanted.Decks == nil {
			return errors.New("name at least one deck; to stop planning them all, put Anki back as it was")
		}
	}
	if search, changed := r.entered("search"); changed {
		wanted.Search = cmp.Or(search, "none")
	}
	wanted.Yes = action == "agree"
	done, err := r.app.Anki(r.Context(), wanted)
	to, lines := r.back(), view.AnkiWords(done, r.app.DryRun)
	if done.Push != nil && (r.app.DryRun || done.Unconfirmed) {
		lines = append(lines, view.MoveWords(done.Push.Moves)...)
	}
	switch {
	case r.app.DryRun:
	case done.Unconfirmed:
		to = "anki?ask=true"
	case done.Unplanned:
		to = "exams"
	}
	return r.tell(to, lines, err)
}

// tell leads to a page that has some lines at its top.
func (r *request) tell(to string, lines []string, err error) error {
	if err != nil {
		return err
	}
	r.said = append(r.said, news{Text: lines[0], Also: lines[1:]})
	return r.redirect(to)
}

// followAnki syncs now and then, if the user has agreed to that. An Anki that is closed is no news.
func (s *Server) followAnki(ctx context.Context) {
	for {
		s.syncAnki(ctx)
		select {
		case <-ctx.Done():
			return
		case <-time.After(ankiEvery):
		}
	}
}

func (s *Server) syncAnki(ctx context.Context) {
	// A busy Anki may take a minute to answer, and the user's own changes must not wait for that.
	if !s.unasked(ctx, func(a *app.App) error { return a.AwaitAnki(ctx, ankiRequest().Key) }) {
		return
	}
	s.changing.Lock()
	defer s.changing.Unlock()
	defer s.status.Store(nil)
	s.unasked(ctx, func(a *app.App) error {
		_, err := a.Anki(ctx, ankiRequest())
		return err
	})
}

// unasked takes a step of a sync if the page may sync by itself, and reports whether that went well.
func (s *Server) unasked(ctx context.Context, step func(*app.App) error) bool {
	r := s.begin(nil, nil)
	defer r.app.Close()
	settings, err := r.app.AnkiSettings()
	if err != nil || !settings.Auto || !settings.Confirmed {
		return false
	}
	err = r.app.Guard(func() error { return step(r.app) })
	if err != nil && ctx.Err() == nil && !errors.Is(err, ankiconnect.ErrNotRunning) {
		r.said = append(r.said, news{Text: "Anki could not be synced: " + r.plain(message.Of(err).Text), Error: true})
	}
	s.inbox.put(s.root(), r.said)
	return err == nil
}
