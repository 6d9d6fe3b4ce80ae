package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"
	"github.com/spacer/spacer/scheduler/recall"
)

// An ankiUser has spacer and an Anki, whose day is spacer's.
type ankiUser struct {
	*user
	anki ankitest.Anki
}

func withAnki(t *testing.T, options ankitest.Options, test func(u *ankiUser)) {
	t.Parallel()
	ankitest.Each(t, options, func(t *testing.T, a ankitest.Anki) { test(newAnkiUser(t, a)) })
}

func newAnkiUser(tb testing.TB, a ankitest.Anki) *ankiUser {
	u := &ankiUser{newUser(tb), a}
	u.today = a.Today()
	return u
}

// collection makes notes in two subdecks of A: some new, and the rest from young to mature.
func collection(learned, fresh int, random *rand.Rand) (notes []ankitest.Note) {
	for i := range learned + fresh {
		n := ankitest.Note{Deck: fmt.Sprint("A::", i%2), Front: fmt.Sprint("note ", i)}
		if i < learned {
			n.Memory = recall.Memory{Stability: 2 * math.Pow(100, random.Float64()), Difficulty: 2 + 6*random.Float64()}
			n.IntervalDays = int(n.Memory.Stability)
			n.DueInDays = random.IntN(n.IntervalDays)
		}
		notes = append(notes, n)
	}
	return notes
}

type ankiSynced struct {
	Pulled struct{ New, Changed, Gone, Studies int }
	Pushed struct {
		Applied              bool
		Reviews, New, Extras int
		Minutes              float64
	}
	Changed bool
}

func (u *ankiUser) sync(args ...string) ankiSynced {
	u.Helper()
	return decoded[ankiSynced](u, u.must(append([]string{"anki", "sync", "--json"}, args...)...))
}

// link pulls the deck A, plans it and pushes the plan.
func (u *ankiUser) link(plan ...string) {
	u.Helper()
	u.must("anki", "pull", "--deck", "A", "--url", u.anki.URL())
	u.must(append([]string{"plan"}, plan...)...)
	u.sync("--yes")
}

func (u *ankiUser) nextDay() {
	u.anki.NextDay()
	u.today++
}

// study answers a card until it has left its steps, and returns the time that took.
func (u *ankiUser) study(id ankitest.CardID, grade recall.Grade, each time.Duration) time.Duration {
	u.anki.Answer(id, grade, each)
	if u.anki.Cards(id)[0].Stage == ankiconnect.StageReview {
		return each
	}
	return each + u.study(id, recall.Good, each)
}

func (u *ankiUser) refused(status int, message string, args ...string) {
	u.Helper()
	if o := u.try(args...); o.status != status || !strings.Contains(o.errs, message) {
		u.Fatalf("spacer %v: %+v, want status %d and %q", args, o, status, message)
	}
}

func (u *ankiUser) unitNames() (names []string) {
	for _, unit := range decoded[[]struct{ Name string }](u, u.must("list", "--json")) {
		names = append(names, unit.Name)
	}
	return names
}

func TestAnkisAnswersKeepTheirGrades(t *testing.T) {
	withAnki(t, ankitest.Options{FSRS: true}, func(u *ankiUser) {
		notes := collection(4, 0, rand.New(rand.NewPCG(1, 2)))
		cards := u.anki.Add(notes...)
		u.link("--exam", "+8w", "--daily", "5m")
		for i, id := range cards {
			u.study(id, recall.Grade(i+1), 9*time.Second)
		}
		u.sync()
		grades := map[string]string{}
		for _, s := range decoded[struct{ Studies []exported }](u, u.must("export", "--format", "json")).Studies {
			if s.Date == u.today && s.Status == "done" {
				grades[s.Unit] = s.Grade
			}
		}
		for i, note := range notes {
			if want := recall.Grade(i + 1).String(); grades[note.Front] != want {
				u.Errorf("%s was answered %s, and logged as %q", note.Front, want, grades[note.Front])
			}
		}
	})
}

// The guide's commands need an Anki, so TestManual cannot run them.
func TestTheAnkiGuide(t *testing.T) {
	withAnki(t, ankitest.Options{FSRS: true}, func(u *ankiUser) {
		u.anki.Add(ankitest.Note{Deck: "Pharmacology", Front: "Aspirin"})
		guide, err := os.ReadFile("../../docs/anki.md")
		u.check(err)
		commands := regexp.MustCompile(`(?m)^\s*spacer ((?:anki|plan) .+)$`).FindAllStringSubmatch(string(guide), -1)
		for _, command := range commands {
			args := strings.Fields(regexp.MustCompile(`\d{4}-\d\d-\d\d`).ReplaceAllString(command[1], "+10w"))
			if args[0] == "anki" {
				args = append(args, "--url", u.anki.URL())
			}
			u.must(args...)
		}
		if len(commands) < 4 || u.sync().Changed {
			u.Errorf("after the guide's %d commands, a sync still changes something", len(commands))
		}
	})
}

func TestAMonthWithAnki(t *testing.T) {
	withAnki(t, ankitest.Options{FSRS: true}, func(u *ankiUser) {
		const budgetMinutes = 3
		random := rand.New(rand.NewPCG(1, 2))
		notes := collection(80, 30, random)
		cards := u.anki.Add(notes...)
		ankis := u.anki.Cards(cards...) // each card as Anki last scheduled it
		u.link("--exam", "+6w", "--daily", fmt.Sprint(budgetMinutes, "m"), "--off", "sun", "--best-effort")
		studies := 0
		for day := range 30 {
			if day%9 == 4 || day == 14 || day == 15 {
				u.nextDay()
				continue
			}
			synced := u.sync()
			var planned []ankitest.CardID
			list := decoded[struct{ Items, Extras []exported }](u, u.must("today", "--json"))
			for _, item := range slices.Concat(list.Items, list.Extras) {
				k := slices.IndexFunc(notes, func(n ankitest.Note) bool { return n.Front == item.Unit })
				planned = append(planned, cards[k])
			}
			served := u.anki.Served("A")
			if u.today.Weekday() == time.Sunday {
				// On a day off Anki has no reviews, and offers the new cards of a usual day.
				served = slices.DeleteFunc(served, func(id ankitest.CardID) bool {
					return u.anki.Cards(id)[0].Stage == ankiconnect.StageNew
				})
			}
			if !slices.Equal(served, slices.Sorted(slices.Values(planned))) || synced.Pushed.Minutes > budgetMinutes {
				u.Fatalf("%s: Anki serves %v, and the plan has %v in %v minutes", u.today, served, planned, synced.Pushed.Minutes)
			}
			for _, id := range served {
				u.study(id, []recall.Grade{1, 2, 3, 3, 3, 3, 3, 4}[random.IntN(8)], 7*time.Second)
				ankis[slices.Index(cards, id)] = u.anki.Cards(id)[0]
			}
			studies += len(served)
			u.nextDay()
		}
		u.sync()
		before := u.bytes()
		if u.sync().Changed || !bytes.Equal(before, u.bytes()) {
			u.Error("a second sync changed something")
		}
		if logged := strings.Count(u.must("export"), ",done"); logged != studies || studies < 150 {
			u.Errorf("%d studies are logged of %d", logged, studies)
		}
		u.must("check")
		u.must("anki", "restore")
		if got := u.anki.Cards(cards...); !slices.Equal(got, ankis) || u.anki.Preset("A::0").Name != "Default" {
			u.Errorf("after a restore the cards are\n%v\nand not\n%v", got, ankis)
		}
	})
}

func TestTheFirstPushNeedsYes(t *testing.T) {
	withAnki(t, ankitest.Options{}, func(u *ankiUser) {
		cards := u.anki.Add(collection(20, 5, rand.New(rand.NewPCG(1, 2)))...)
		before := u.anki.Cards(cards...)
		u.refused(2, "Anki has A, A::0", "anki", "sync", "--url", u.anki.URL())
		u.must("anki", "sync", "--deck", "A", "--url", u.anki.URL(), "--dry-run")
		if _, err := os.Stat(u.db); err == nil {
			u.Error("a dry run made the database")
		}
		if out := u.must("anki", "sync", "--deck", "A", "--url", u.anki.URL()); !strings.Contains(out, "no plan yet") {
			u.Error(out)
		}
		u.refused(1, "no plan to push", "anki", "push")
		u.must("plan", "--exam", "+3w")
		u.refused(2, "add --yes", "anki", "sync")
		if out := u.must("anki", "push", "--yes", "--dry-run"); !strings.Contains(out, " becomes ") {
			u.Error(out)
		}
		if !slices.Equal(u.anki.Cards(cards...), before) {
			u.Error("Anki was changed")
		}
		u.must("anki", "push", "--yes")
		u.anki.Answer(cards[0], recall.Good, time.Second)
		u.refused(1, "1 card changed in Anki", "anki", "push")
		u.sync()
		u.must("anki", "restore")
		u.refused(2, "add --yes", "anki", "sync")
	})
}

func TestAPullFollowsTheCards(t *testing.T) {
	withAnki(t, ankitest.Options{FSRS: true}, func(u *ankiUser) {
		old := func(front string, days int) ankitest.Note {
			memory := recall.Memory{Stability: float64(days), Difficulty: 5}
			return ankitest.Note{Deck: "A", Front: front, IntervalDays: days, DueInDays: days - 1, Memory: memory}
		}
		cards := u.anki.Add(old("mature", 400), old("twin", 3), old("twin", 3), old("reset", 400), old("held", 3),
			old("deleted", 3), ankitest.Note{Deck: "A", Front: "pair", Reversed: true})
		u.link("--exam", "+4w")
		if plan := u.must("export"); strings.Contains(plan, "mature") || !strings.Contains(plan, "twin (2),review") {
			u.Errorf("only young cards need reviews:\n%s", plan)
		}
		u.anki.Reset(cards[3])
		u.anki.Suspend(cards[4])
		u.anki.Delete(cards[5])
		u.anki.Edit(cards[1], "single")
		u.anki.Answer(cards[6], recall.Again, 9*time.Second)
		u.sync()
		u.study(cards[6], recall.Good, 3*time.Second)
		u.sync()
		want := []string{"mature", "single", "twin (2)", "pair", "pair (card 2)", "reset"}
		plan := u.must("export")
		if got := u.unitNames(); !slices.Equal(got, want) {
			u.Errorf("the units are %q", got)
		}
		if !strings.Contains(plan, "reset,learn") || !strings.Contains(plan, "pair,learn,0,0.25,done") {
			u.Error(plan)
		}
		// After an undo every card is read again, and nothing counts twice.
		u.must("undo")
		u.sync()
		if again := u.must("export"); again != plan {
			u.Errorf("after an undo and a sync:\n%s\nand not\n%s", again, plan)
		}
		u.anki.Unsuspend(cards[4])
		if u.sync().Pulled.New != 1 {
			u.Error("the card did not come back")
		}
	})
}

func TestNewCardsComeInTheDecksOrderAndSiblingsApart(t *testing.T) {
	withAnki(t, ankitest.Options{}, func(u *ankiUser) {
		notes := collection(0, 100, nil)
		for k := range notes {
			notes[k].Deck, notes[k].Reversed = "A", true
		}
		cards := u.anki.Add(notes...)
		u.link("--exam", "+8w")
		u.nextDay() // which is missed
		var served []ankitest.CardID
		pushed := u.sync().Pushed
		for k := range pushed.New + pushed.Extras {
			served = append(served, cards[2*k])
		}
		if got := u.anki.Served("A"); len(got) < 3 || !slices.Equal(got, served) {
			u.Errorf("Anki serves %v, and not %v", got, served)
		}
	})
}

func TestALookBeforeTheSyncCostsNothing(t *testing.T) {
	t.Parallel()
	var plans [2]string
	for look := range plans {
		u := newAnkiUser(t, ankitest.StandIn(t, ankitest.Options{FSRS: true}))
		u.anki.Add(collection(20, 20, rand.New(rand.NewPCG(1, 2)))...)
		u.link("--exam", "+3w", "--daily", "2m", "--assume-done")
		for range 3 {
			for _, id := range u.anki.Served("A") {
				u.study(id, recall.Good, 9*time.Second)
			}
			u.nextDay()
			if look == 1 {
				u.refused(0, "To take it in, run spacer anki sync", "status")
			}
			u.sync()
		}
		plans[look] = u.must("export")
	}
	if plans[0] != plans[1] {
		t.Errorf("the plan is\n%s\nand not\n%s", plans[1], plans[0])
	}
}

func TestADeckThatIsLeftOutIsHandedBack(t *testing.T) {
	withAnki(t, ankitest.Options{}, func(u *ankiUser) {
		cards := u.anki.Add(collection(30, 5, rand.New(rand.NewPCG(1, 2)))...)
		u.anki.Add(ankitest.Note{Deck: "B", Front: "other"})
		before := u.anki.Cards(cards...)
		u.link("--exam", "+3w")
		u.refused(0, "this leaves out A.", "anki", "sync", "--deck", "B", "--yes")
		if !slices.Equal(u.anki.Cards(cards...), before) || u.anki.Preset("A::0").Name != "Default" || u.sync().Changed {
			u.Error("the deck is not as it was")
		}
	})
}

func TestFinalDaysTakeInMatureCards(t *testing.T) {
	withAnki(t, ankitest.Options{FSRS: true}, func(u *ankiUser) {
		for k := range 40 {
			// Some of their windows open in the last week, and most after the exam.
			u.anki.Add(ankitest.Note{Deck: "A", Front: fmt.Sprint(k), IntervalDays: 40 + 5*k, DueInDays: 39 + 5*k})
		}
		u.link("--exam", "+4w", "--final", "7d")
		seen := map[string]bool{}
		for _, day := range decoded[[]struct{ Items []exported }](u, u.must("agenda", "--from", "+3w", "--json")) {
			for _, item := range day.Items {
				seen[item.Unit] = true
			}
		}
		if len(seen) != 40 {
			u.Errorf("%d cards are seen in the last week", len(seen))
		}
	})
}

func TestAnOverdueCardThatIsPlannedTodayKeepsItsDate(t *testing.T) {
	withAnki(t, ankitest.Options{}, func(u *ankiUser) {
		card := u.anki.Add(ankitest.Note{Deck: "A", Front: "late", IntervalDays: 20, DueInDays: -60})
		u.link("--daily", "5m")
		if due := u.anki.Cards(card...)[0].Due; due != u.today-60 || u.sync().Pushed.Reviews != 1 {
			u.Errorf("it is due on %s", due)
		}
	})
}

func TestCostsFollowTheUsersTimes(t *testing.T) {
	withAnki(t, ankitest.Options{}, func(u *ankiUser) {
		cards := u.anki.Add(collection(0, 12, nil)...)
		for k, id := range cards[:10] {
			u.study(id, recall.Good, time.Duration(15+15*(k%2))*time.Second)
		}
		u.link("--exam", "+4w")
		plan := u.must("export")
		if !strings.Contains(plan, "note 10,learn,0,0.5,") || !strings.Contains(plan, "note 11,learn,0,1,") {
			u.Error(plan)
		}
	})
}

func TestAPushThatIsCutOffIsFinishedAndCanBePutBack(t *testing.T) {
	withAnki(t, ankitest.Options{}, func(u *ankiUser) {
		cards := u.anki.Add(collection(60, 0, rand.New(rand.NewPCG(1, 2)))...)
		before, backup := u.anki.Cards(cards...), filepath.Join(u.TempDir(), "copy.db")
		u.must("anki", "pull", "--deck", "A", "--url", u.anki.URL())
		u.must("plan", "--exam", "+3w")
		u.must("backup", backup)
		u.anki.FailAfter(5)
		u.refused(1, "the next sync finishes this push", "anki", "sync", "--yes")
		u.anki.FailAfter(-1)
		if synced := u.sync(); len(u.anki.Served("A")) != synced.Pushed.Reviews+synced.Pushed.Extras || u.sync().Changed {
			u.Errorf("the push was not finished: %+v", synced)
		}
		u.must("restore", backup)
		u.must("anki", "restore")
		if !slices.Equal(u.anki.Cards(cards...), before) {
			u.Error("the cards are not as they were")
		}
	})
}

func TestTroubleWithAnkiChangesNothing(t *testing.T) {
	const key = "a-key-to-keep-secret"
	withAnki(t, ankitest.Options{Key: key}, func(u *ankiUser) {
		u.anki.Add(collection(0, 3, nil)...)
		keyed := func(args ...string) outcome {
			cmd := u.command(append(args, "--verbose")...)
			cmd.Env = append(os.Environ(), "SPACER_ANKI_KEY="+key)
			return outcomeOf(cmd)
		}
		o := keyed("anki", "pull", "--deck", "A", "--url", u.anki.URL())
		before := u.bytes()
		if o.status != 0 || strings.Contains(o.out+o.errs+string(before), key) {
			u.Fatalf("the key is shown or stored: %+v", o)
		}
		u.refused(1, "SPACER_ANKI_KEY", "anki", "sync")
		other := httptest.NewServer(http.NotFoundHandler())
		u.refused(1, "not AnkiConnect's", "anki", "sync", "--url", other.URL)
		other.Close()
		u.refused(1, "nothing answers", "anki", "sync", "--url", other.URL)
		u.anki.SwitchProfile("Other")
		if o := keyed("anki", "sync"); o.status != 1 || !strings.Contains(o.errs, "Switch Profile") {
			u.Errorf("%+v", o)
		}
		if !bytes.Equal(before, u.bytes()) {
			u.Error("the database was changed")
		}
	})
}

func TestABusyAnkiHoldsUpNoForm(t *testing.T) {
	withAnki(t, ankitest.Options{FSRS: true}, func(u *ankiUser) {
		u.anki.Add(collection(3, 0, rand.New(rand.NewPCG(1, 2)))...)
		u.link("--exam", "+4w")
		target, err := url.Parse(u.anki.URL())
		u.check(err)
		var busy atomic.Bool
		asked, free := make(chan context.Context, 1), make(chan struct{})
		front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if busy.CompareAndSwap(true, false) {
				body, _ := io.ReadAll(r.Body) // only then does the server notice that the client has left
				r.Body = io.NopCloser(bytes.NewReader(body))
				asked <- r.Context()
				<-free
			}
			httputil.NewSingleHostReverseProxy(target).ServeHTTP(w, r)
		}))
		defer front.Close()
		defer close(free)
		u.must("anki", "pull", "--url", front.URL)
		u.serve().post("anki", "action", "auto")
		busy.Store(true)
		s := u.serve() // which syncs as it starts
		waiting := <-asked
		s.holds(s.post("anki", "action", "manual"), "Saved.")
		if waiting.Err() != nil {
			u.Error("the form was answered only once the sync had given up")
		}
	})
}
