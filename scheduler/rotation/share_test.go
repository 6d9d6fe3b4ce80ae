package rotation

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/spacing"
)

// team draws a rota in which some people are away for weeks.
func team(r *rand.Rand, people, days, roles int) Problem {
	p := Problem{Length: Span{N: days}, Calendar: Calendar{Start: monday, PerDay: roles}}
	away := make([][2]int, people)
	for i := range people {
		p.Tracks = append(p.Tracks, Track{Name: fmt.Sprint(i)})
		if i%4 == 0 {
			away[i][0] = r.IntN(days) - 7
			away[i][1] = away[i][0] + 7 + r.IntN(days/2)
		}
	}
	p.Allows = func(i int, at time.Time) bool {
		day := int(at.Sub(monday).Hours() / 24)
		return day < away[i][0] || day >= away[i][1]
	}
	for role := 0; roles > 1 && role < roles; role++ {
		p.Roles = append(p.Roles, fmt.Sprint(role))
	}
	p.Gaps = []CategoryGap{gap("", 1+r.IntN(people/roles/2), 0, false)}
	return p
}

func solved(tb testing.TB, p Problem, o Options) []int {
	tb.Helper()
	r, err := p.Solve(tb.Context(), o)
	if err != nil || !r.Status.Found() {
		tb.Fatalf("%s, %v", r.Status, err)
	}
	return r.Playlist
}

func TestEveryoneHasAShareOfTheDaysThatTheyWereThere(t *testing.T) {
	t.Parallel()
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 3))
		roles := 1 + r.IntN(2)
		p := team(r, roles*(5+r.IntN(4)), 7*(6+r.IntN(10)), roles)
		playlist := solved(t, p, Options{Seed: seed})
		// What each person has had beyond their share: so far, and of each kind of turn.
		over := map[string][]float64{}
		for slot, holder := range playlist {
			day := monday.AddDate(0, 0, slot/roles)
			there := slices.DeleteFunc(r.Perm(len(p.Tracks)), func(i int) bool { return !p.Allows(i, day) })
			kinds := []string{"turns", fmt.Sprint("role ", slot%roles), day.Weekday().String(), fmt.Sprint(isWeekend(day))}
			for _, kind := range kinds {
				if over[kind] == nil {
					over[kind] = make([]float64, len(p.Tracks))
				}
				over[kind][holder]++
				for _, i := range there {
					over[kind][i] -= 1 / float64(len(there))
				}
			}
			if worst := max(slices.Max(over["turns"]), -slices.Min(over["turns"])); worst > 2.5 {
				t.Fatalf("seed %d: on day %d someone is %.1f turns from their share", seed, slot/roles, worst)
			}
		}
		for kind, all := range over {
			limit := 1.5
			if kind == "turns" {
				limit = 1
			} else if strings.HasSuffix(kind, "day") {
				limit = 2
			}
			if max(slices.Max(all), -slices.Min(all)) > limit {
				t.Errorf("seed %d: of %s they have %.1f beyond their shares", seed, kind, all)
			}
		}
		for i, share := range p.Shares(playlist) {
			if math.Abs(float64(share.Turns)-share.Fair-over["turns"][i]) > 1e-6 {
				t.Errorf("seed %d: person %d has %+v", seed, i, share)
			}
		}
	}
}

func TestANewcomerOwesNothing(t *testing.T) {
	t.Parallel()
	p := Problem{Tracks: make([]Track, 6), Length: Span{N: 84}, Calendar: Calendar{Start: monday, PerDay: 1}}
	p.Played, p.Start = Plays(solved(t, p, Options{})), monday.AddDate(0, 0, 84)
	p.Tracks, p.Length.N = make([]Track, 7), 49
	if share := p.Shares(solved(t, p, Options{}))[6]; share.Turns != 7 || share.Weekends != 2 {
		t.Errorf("of 49 days among seven, the newcomer has %+v", share)
	}
}

// withAbsence has one more person away for two weeks, and returns how many turns they had in those.
func withAbsence(p Problem, playlist []int, first int) (_ Problem, lost int) {
	allows, from := p.Allows, monday.AddDate(0, 0, first)
	p.Allows = func(i int, at time.Time) bool {
		return allows(i, at) && (i != 1 || at.Before(from) || !at.Before(from.AddDate(0, 0, 14)))
	}
	return p, len(p.Check(Plays(playlist)))
}

func changed(a, b []int) (slots int) {
	for k := range a {
		if a[k] != b[k] {
			slots++
		}
	}
	return slots
}

func TestARepairChangesLittle(t *testing.T) {
	t.Parallel()
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 4))
		p := team(r, 8, 56, 1)
		old := solved(t, p, Options{Seed: seed})
		o := Options{Seed: seed + 1, Keep: &Kept{Plays(old)}}
		if n := changed(old, solved(t, p, o)); n > 0 {
			t.Errorf("seed %d: %d turns of a valid rota have changed", seed, n)
		}
		p, lost := withAbsence(p, old, r.IntN(40))
		if n := changed(old, solved(t, p, o)); n > 2*lost+1 {
			t.Errorf("seed %d: %d turns have changed for %d that were lost", seed, n, lost)
		}
	}
}

func TestRolesAndPinsAgainstEnumeration(t *testing.T) {
	t.Parallel()
	answers := map[spacing.Status]int{}
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 5))
		barred := r.Uint64() & r.Uint64() & r.Uint64()
		p := Problem{Tracks: make([]Track, 4), Length: Span{N: 3}, Gaps: []CategoryGap{gap("", 1+r.IntN(2), 0, false)}}
		p.Calendar = Calendar{
			Start: monday, PerDay: 2, Roles: []string{"a", "b"}, Shift: 7, Pins: []Pin{{1 + r.IntN(6), r.IntN(4)}},
			Takes:  func(i, role int) bool { return barred>>(2*i+role)&1 == 0 },
			Allows: func(i int, at time.Time) bool { return barred>>(8+4*i+at.Day()/7)&1 == 0 },
		}
		if seed%2 == 0 {
			term := Term{r.IntN(4), r.IntN(3) - 1, r.IntN(4)}
			p.Terms, p.Gaps = []Term{term}, []CategoryGap{gap("", 1, 2, false)}
			p.Allows = func(i int, at time.Time) bool {
				return i != term.Track || term.First <= at.Day()/7 && at.Day()/7 <= term.Last
			}
		}
		result, err := p.Solve(t.Context(), Options{Seed: seed})
		if answers[result.Status]++; err != nil || result.Status.Found() != anyValid(p, nil, 0) {
			t.Fatalf("seed %d: %+v, %v", seed, result, err)
		}
	}
	if min(answers[spacing.Solved], answers[spacing.Infeasible]) < 24 {
		t.Errorf("the problems are one-sided: %v", answers)
	}
}

func TestNewsOpensEachHourOnceAsTheClocksChange(t *testing.T) {
	t.Parallel()
	london, err := time.LoadLocation("Europe/London")
	if err != nil {
		t.Fatal(err)
	}
	for start, want := range map[string][]int{"2027-03-28": {0, 2, 3, 4}, "2027-10-31": {0, 1, 1, 2}} {
		p := Problem{Length: Span{4 * 3600, true}, TitleGap: Span{7200, true}, AnyArtist: []string{"news"}}
		p.Tracks = []Track{{Name: "News", Category: "news", Seconds: 120, Song: "news"}}
		for i := range 60 {
			p.Tracks = append(p.Tracks, Track{Category: "music", Seconds: 240, Song: fmt.Sprint(i)})
		}
		clock := HourClock{Categories: []string{"news", "music", "music"}}
		for hour := range 24 {
			clock.Hours[time.Sunday][hour] = true
		}
		p.Start, _ = time.Parse(time.DateOnly, start)
		p.Zone, p.Hourly, p.Clocks = london, []string{"news"}, []HourClock{clock}
		var hours []int
		var log []Play
		second := 0
		for _, i := range solved(t, p, Options{}) {
			if log = append(log, Play{Track: i, At: p.After(second)}); i == 0 {
				hours = append(hours, p.After(second).Hour())
			}
			second += p.Tracks[i].Seconds
		}
		if found := p.Check(log); !slices.Equal(hours, want) || len(found) > 0 {
			t.Errorf("%s: the news is in the hours %v, and its log has %+v", start, hours, found)
		}
		log[5].Track = 0
		if !slices.ContainsFunc(p.Check(log), func(f Finding) bool { return f.Fault == TwiceInHour }) {
			t.Errorf("%s: a second bulletin is no fault", start)
		}
	}
}

func BenchmarkRotaYear(b *testing.B) {
	p := team(rand.New(rand.NewPCG(1, 1)), 30, 365, 3)
	p.Takes = func(i, role int) bool { return i%5 != role }
	p.Gaps = []CategoryGap{gap("", 4, 0, false)}
	var old []int
	b.Run("new", func(b *testing.B) {
		for b.Loop() {
			old = solved(b, p, Options{})
		}
		worst := 0.0
		for _, share := range p.Shares(old) {
			worst = max(worst, math.Abs(float64(share.Turns)-share.Fair))
		}
		b.ReportMetric(worst, "turns-from-fair")
	})
	p, lost := withAbsence(p, old, 100)
	b.Run("repair", func(b *testing.B) {
		for b.Loop() {
			b.ReportMetric(float64(changed(old, solved(b, p, Options{Keep: &Kept{Plays(old)}}))), "changed")
		}
		b.ReportMetric(float64(lost), "lost")
	})
}

func TestARotaTooLargeToRepairIsRefused(t *testing.T) {
	p := team(rand.New(rand.NewPCG(0, 4)), 2001, 2000, 1)
	_, err := p.Solve(t.Context(), Options{Keep: &Kept{Plays([]int{1})}})
	if err == nil || !strings.Contains(err.Error(), "over the limit of 4000000 for a repair") {
		t.Errorf("got %v", err)
	}
}
