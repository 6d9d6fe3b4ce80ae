//go:build programs

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankitest"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/scheduler/recall"
)

func withRealAnki(t *testing.T, options ankitest.Options) (*ankiUser, ankitest.Full) {
	t.Parallel()
	a := ankitest.Real(t, options)
	return newAnkiUser(t, a), ankitest.FullOf(a)
}

func learned(front string, days, dueIn int) ankitest.Note {
	memory := recall.Memory{Stability: float64(days), Difficulty: 5}
	return ankitest.Note{Deck: "A", Front: front, IntervalDays: days, DueInDays: dueIn, Memory: memory}
}

func (u *ankiUser) planned(unit string) (dates []scheduler.Date) {
	for _, s := range decoded[struct{ Studies []exported }](u, u.must("export", "--format", "json")).Studies {
		if s.Unit == unit && s.Status != "done" {
			dates = append(dates, s.Date)
		}
	}
	return dates
}

func TestAnkiServesSiblingsOnDifferentDays(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true, BurySiblings: true})
	notes := collection(25, 10, rand.New(rand.NewPCG(1, 2)))
	for k := range notes {
		notes[k].Reversed = true
	}
	cards := a.Add(notes...)
	u.link("--exam", "+5w", "--daily", "5m")
	for range 10 {
		pushed, served := u.sync().Pushed, a.Served("A")
		if len(served) != pushed.Reviews+pushed.New+pushed.Extras || !a.Preset("A::0").BuryReviews {
			t.Fatalf("%s: Anki serves %d cards of %+v, with %+v", u.today, len(served), pushed, a.Preset("A::0"))
		}
		for _, id := range served {
			if slices.Contains(served, cards[slices.Index(cards, id)^1]) {
				t.Fatalf("%s: %d comes with its sibling", u.today, id)
			}
			u.study(id, recall.Good, 8*time.Second)
		}
		u.nextDay()
	}
	u.must("check")
}

func TestALastReviewBesideItsSiblingIsToldAndServed(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true, BurySiblings: true})
	pair, options := learned("pair", 200, 150), a.Preset("A")
	pair.Reversed, options.BuryLearning = true, true
	a.SetOptions("A", options)
	cards := a.Add(pair)
	u.must("anki", "pull", "--deck", "A", "--url", a.URL())
	u.refused(0, "shares a day with a sibling", "plan", "--exam", "+1d", "--final", "1d", "--daily", "5m")
	if u.sync("--yes"); !slices.Equal(a.Served("A"), cards) || a.Preset("A").BuryLearning {
		t.Errorf("Anki serves %v with %+v", a.Served("A"), a.Preset("A"))
	}
}

func TestThePresetsRulesHold(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	a.Add(learned("young", 35, 34), learned("mature", 400, 399))
	u.link("--exam", "+20w", "--daily", "5m")
	options := a.Preset("A")
	options.Retention, options.MaxIntervalDays = 0.97, 21
	options.Weights = "[0.2,1.3,2.3,8.3,6.4,0.8,3,0.001,1.9,0.17,0.8,1.5,0.06,0.26,1.6,0.6,1.9,0.5,0.09,0.07,0.5]"
	a.SetOptions("A", options)
	u.sync()
	// Anki would have the young one 9 days after its last answer.
	if first := u.planned("young")[0]; first > u.today+14 {
		t.Errorf("the young card is on %s", first)
	}
	last := u.today - 1
	for _, date := range append(u.planned("mature"), u.today+139) {
		if date > last+21 {
			t.Errorf("the mature card goes unseen from %s to %s", last, date)
		}
		last = date
	}
	old := learned("old", 10, -50)
	a.Add(old)
	u.sync()
	type why struct {
		Recall struct{ Today float64 } `json:"estimated_recall"`
	}
	if got := decoded[why](u, u.must("why", "old", "--json")).Recall.Today; math.Abs(got-0.645) > 0.01 {
		t.Errorf("with a decay of 0.5 its recall is %v", got)
	}
}

func TestWhatTheUserMovesInAnkiIsAPin(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	cards := a.Add(collection(0, 60, nil)...)
	dated := a.Add(learned("soon", 300, 250), learned("late", 3, 1), learned("off", 4, 2))
	u.link("--exam", "+8w", "--daily", "2m", "--off", "sun")
	a.SetDueDate(2, dated[0])
	a.SetDueDate(12, dated[1])
	a.SetDueDate(6, dated[2])
	a.Reposition(cards[59], 1)
	for range 2 {
		u.sync()
		got := a.Cards(dated...)
		if got[0].Due != u.today+2 || got[1].Due != u.today+12 || got[2].Due != u.today+6 {
			t.Errorf("the dates are %v", got)
		}
	}
	if u.planned("soon")[0] != u.today+2 || u.planned("late")[0] != u.today+12 || u.planned("note 59")[0] != u.today ||
		!slices.Contains(a.Served("A"), cards[59]) {
		t.Errorf("Anki serves %v, and the plan is\n%s", a.Served("A"), u.must("export"))
	}
}

func TestOnlyAnkisAnswersCount(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	cards := a.Add(learned("due", 3, -5), ankitest.Note{Deck: "A", Front: "new"})
	u.link("--exam", "+4w", "--daily", "5m")
	u.refused(1, "only answers in Anki count", "done", "--all")
	u.must("add", "essay", "--minutes", "1")
	u.refused(0, "leaves out 2 cards", "done", "essay", "due", "new")
	for _, id := range cards {
		a.Answer(id, recall.Easy, 5*time.Second)
		u.must("anki", "pull")
		a.Undo()
		u.sync()
		if plan := u.must("export"); strings.Count(plan, ",done") != 1 || !slices.Equal(a.Served("A"), cards) {
			t.Errorf("Anki serves %v, and the plan is\n%s", a.Served("A"), plan)
		}
	}
}

func TestRestoreKeepsTheUsersOptionsAndMakesNoMoreCopies(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true, BurySiblings: true})
	a.Add(learned("one", 10, 3), ankitest.Note{Deck: "B", Front: "other"})
	own := a.Preset("A")
	u.link("--exam", "+4w")
	u.must("anki", "restore")
	if u.sync("--yes"); a.Presets() != 2 {
		t.Errorf("there are %d presets", a.Presets())
	}
	linked, want := a.Preset("A"), own
	linked.Retention, linked.ReviewsPerDay = 0.95, 77
	want.Retention, want.ReviewsPerDay, want.Name = 0.95, 77, "A"
	a.SetOptions("A", linked)
	if out := u.must("anki", "sync"); !strings.Contains(out, "come back with a restore") {
		t.Error(out)
	}
	out := u.must("anki", "restore")
	if a.Preset("A") != want || a.Preset("B") != own || !strings.Contains(out, "Your changes") {
		t.Errorf("%s\nA has %+v, and B %+v", out, a.Preset("A"), a.Preset("B"))
	}
}

// Format 2 left a copy that buries nothing, and knows only which preset it came from.
func TestACopyFromFormat2GetsTheUsersOptionsBack(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true, BurySiblings: true})
	a.Add(learned("one", 10, 3))
	own := a.Preset("A")
	u.link("--exam", "+4w")
	ask := func(action string, params map[string]any) (result map[string]any) {
		body, err := json.Marshal(map[string]any{"action": action, "params": params})
		u.check(err)
		response, err := http.Post(a.URL(), "application/json", bytes.NewReader(body))
		u.check(err)
		decoder := json.NewDecoder(response.Body)
		decoder.UseNumber()
		u.check(errors.Join(decoder.Decode(&result), response.Body.Close()))
		return result
	}
	preset := ask("getDeckConfig", map[string]any{"deck": "A"})["result"].(map[string]any)
	for _, key := range []string{"spacerBase", "spacerOwn", "spacerSet"} {
		delete(preset, key)
	}
	preset["new"].(map[string]any)["bury"], preset["rev"].(map[string]any)["bury"] = false, false
	ask("saveDeckConfig", map[string]any{"config": preset})
	if u.sync(); !a.Preset("A").BuryReviews || a.Preset("A").Name != "spacer: A" {
		t.Errorf("after a sync the deck has %+v", a.Preset("A"))
	}
	if u.must("anki", "restore"); a.Preset("A") != own {
		t.Errorf("after a restore the deck has %+v", a.Preset("A"))
	}
}

func TestRestoreFromANewDatabase(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	a.Add(learned("one", 10, 3))
	u.link("--exam", "+4w")
	newAnkiUser(t, u.anki).refused(0, "only the options can be put back", "anki", "restore", "--url", a.URL())
	if name := a.Preset("A").Name; name != "Default" {
		t.Errorf("the deck is on %s", name)
	}
}

func TestAnAnsweredCardKnowsItsOwnPlace(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	cards := a.Add(collection(0, 30, nil)...)
	u.link("--exam", "+8w", "--daily", "2m")
	for k, then := range []string{"sync", "restore"} {
		u.must("move", fmt.Sprint("note ", 28+k), "today")
		u.sync()
		u.study(cards[28+k], recall.Easy, time.Second)
		if u.must("anki", then); a.OriginalPosition(cards[28+k]) != 29+k {
			t.Errorf("after a %s its original position is %d", then, a.OriginalPosition(cards[28+k]))
		}
	}
}

func TestAMoveLeavesRecallInAnkiAsItWas(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	note := learned("untimed", 10, -50)
	note.Untimed = true
	card := a.Add(note)
	u.must("anki", "pull", "--deck", "A", "--url", a.URL())
	u.must("plan", "--exam", "+4w", "--start", "+5d")
	if u.sync("--yes"); a.Cards(card...)[0].Due < u.today+5 || !slices.Equal(a.Find("prop:r>0.63 prop:r<0.66"), card) {
		t.Errorf("it is due on %s, and its recall has changed", a.Cards(card...)[0].Due)
	}
}

func TestASyncSaysWhatAnkiWillShow(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	cards := a.Add(collection(60, 12, rand.New(rand.NewPCG(1, 2)))...)
	u.link("--exam", "+4w", "--daily", "12m", "--off", "tue", "--max-new", "3")
	if pushed := u.sync().Pushed; pushed.Extras == 0 || len(a.Served("A")) != pushed.Reviews+pushed.New+pushed.Extras {
		t.Errorf("Anki serves %d cards of %+v", len(a.Served("A")), pushed)
	}
	u.nextDay()
	a.Filter("Cram", cards[:60]...)
	out := u.must("anki", "sync") + u.must("anki", "sync")
	if !strings.Contains(out, "In a filtered deck") || strings.Contains(out, "already follows") ||
		!strings.Contains(out, "day off") {
		t.Error(out)
	}
	u.nextDay()
	if n := len(a.Served("A")); n < 1 || n > 3 {
		t.Errorf("on a day with no sync, Anki has %d new cards", n)
	}
}

func TestARenamedDeckKeepsItsExam(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	a.Add(learned("one", 10, 3))
	u.link("--exam", "A=+4w")
	a.RenameDeck("A", "Anatomy")
	u.refused(0, "now called Anatomy", "anki", "sync")
	if out := u.must("subjects", "--json"); !strings.Contains(out, "Anatomy") ||
		!strings.Contains(out, (u.today+28).String()) {
		t.Error(out)
	}
}

func TestASearchChoosesTheCards(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	notes := []ankitest.Note{learned("in", 10, 3), learned("out", 10, 3), {Deck: "B", Front: "too", Tag: "exam1"}}
	notes[0].Tag = "exam1"
	a.Add(notes...)
	u.refused(2, "fails in Anki", "anki", "pull", "--search", "is:nonsense", "--url", a.URL())
	u.refused(2, "finds no card", "anki", "pull", "--search", "tag:other", "--url", a.URL())
	u.must("anki", "pull", "--search", "tag:exam1 or front:nothing", "--url", a.URL())
	if u.must("anki", "pull"); !slices.Equal(u.unitNames(), []string{"in", "too"}) {
		t.Errorf("the units are %q", u.unitNames())
	}
	if u.must("anki", "pull", "--deck", "A", "--search", "none"); !slices.Equal(u.unitNames(), []string{"in", "out"}) {
		t.Errorf("the units are %q", u.unitNames())
	}
}

func TestThePageSyncs(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	card := a.Add(learned("due", 3, -5))
	s := u.serve()
	s.post("anki", "decks", "A", "url", a.URL())
	u.must("plan", "--exam", "+4w")
	s.holds(s.post("anki"), "May spacer change Anki?")
	s.holds(s.post("anki", "action", "agree"), "a copy of its options")
	s.post("anki", "action", "auto")
	a.Answer(card[0], recall.Good, time.Second)
	s = u.serve() // which syncs as it starts
	for began := time.Now(); !strings.Contains(u.must("export"), ",done"); time.Sleep(100 * time.Millisecond) {
		if time.Since(began) > time.Minute {
			t.Fatal("a page that syncs by itself has not taken in the answer")
		}
	}
	s.holds(s.post("anki", "action", "restore"), "the options of 1 deck")
}

func TestADeckTakesAsLongFromAFile(t *testing.T) {
	u, a := withRealAnki(t, ankitest.Options{FSRS: true})
	notes := collection(150, 50, rand.New(rand.NewPCG(1, 2)))
	for k := range notes {
		notes[k].Reversed = true
	}
	a.Add(notes...)
	u.link("--exam", "+12w", "--daily", "30m")
	other, file := newAnkiUser(t, u.anki), filepath.Join(t.TempDir(), "deck.apkg")
	a.Export(file)
	other.must("plan", file, "--exam", "+12w", "--daily", "30m")
	var minutes [2]float64
	for k, user := range []*ankiUser{u, other} {
		for _, s := range decoded[struct{ Studies []exported }](u, user.must("export", "--format", "json")).Studies {
			minutes[k] += s.Minutes
		}
	}
	if t.Log(minutes); math.Abs(minutes[1]/minutes[0]-1) > 0.2 {
		t.Errorf("it takes %.0f minutes by a sync, and %.0f from a file", minutes[0], minutes[1])
	}
}

func TestAMonthOfEditsIsRestored(t *testing.T) {
	for _, fsrs := range []bool{true, false} {
		t.Run(fmt.Sprint("FSRS=", fsrs), func(t *testing.T) {
			u, a := withRealAnki(t, ankitest.Options{FSRS: fsrs, BurySiblings: true})
			random := rand.New(rand.NewPCG(3, 4))
			notes := collection(40, 60, random)
			for k := range notes {
				notes[k].Deck, notes[k].Reversed = "A", k%3 == 0
				if !fsrs {
					notes[k].Memory = recall.Memory{}
				}
			}
			cards := a.Add(notes...)
			want, options := a.Cards(cards...), a.Preset("A") // as the user or Anki last set them
			note := func(id ankitest.CardID) { want[slices.Index(cards, id)] = a.Cards(id)[0] }
			u.link("--exam", "+20w", "--daily", "90s", "--off", "sun", "--best-effort")
			for day := range 30 {
				if random.IntN(5) > 0 {
					u.sync()
				}
				for _, id := range a.Served("A") {
					if random.IntN(3) == 0 {
						u.study(id, recall.Grade(1+random.IntN(4)), 7*time.Second)
						note(id)
					}
				}
				id := cards[random.IntN(len(cards))]
				if a.Cards(id)[0].Stage == ankiconnect.StageNew {
					a.Reposition(id, 1000+day)
				} else {
					a.SetDueDate(1+random.IntN(20), id)
				}
				if note(id); day%10 == 3 {
					linked := a.Preset("A")
					linked.MaxIntervalDays, linked.NewPerDay = 200+day, 100+day
					options.MaxIntervalDays, options.NewPerDay, options.Name = 200+day, 100+day, "A"
					a.SetOptions("A", linked)
				}
				u.nextDay()
			}
			u.must("anki", "restore")
			for k, got := range a.Cards(cards...) {
				if got != want[k] {
					t.Errorf("card %d is %+v, not %+v", k, got, want[k])
				}
			}
			if a.Preset("A") != options || a.Presets() != 2 {
				t.Errorf("of %d presets the deck has %+v, not %+v", a.Presets(), a.Preset("A"), options)
			}
		})
	}
}
