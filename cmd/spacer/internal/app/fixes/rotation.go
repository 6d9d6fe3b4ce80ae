package fixes

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/cmd/spacer/internal/playlist"
	"github.com/spacer/spacer/scheduler/rotation"
	"github.com/spacer/spacer/spacing"
)

// A loosening relaxes a rotation's rules by some steps, up to a most.
type loosening struct {
	most  int
	scale float64 // the steps that would count as changing the rule wholly
	apply func(p *rotation.Problem, steps int) Fix
}

// ForRotation returns changes that give a rotation a playlist, the smallest first.
func ForRotation(ctx context.Context, p rotation.Problem, seed uint64) (found []Fix) {
	sizes := map[string]float64{}
	try := func(l loosening) {
		loosened := func(steps int) (rotation.Problem, Fix) {
			q := p
			q.Gaps = slices.Clone(p.Gaps)
			fix := l.apply(&q, steps)
			return q, fix
		}
		works := func(steps int) bool {
			q, _ := loosened(steps)
			r, _ := q.Solve(ctx, rotation.Options{Seed: seed, Patience: 0.05, Rough: true})
			return r.Status.Found()
		}
		if l.most >= 1 && works(l.most) {
			steps := cmp.Or(least(ctx, 1, l.most, works), l.most)
			_, fix := loosened(steps)
			found, sizes[fix.Description] = append(found, fix), float64(steps)/l.scale
		}
	}
	for _, l := range singleLoosenings(p) {
		try(l)
	}
	if found == nil {
		try(loosening{100, 100, loosenAll})
	}
	slices.SortStableFunc(found, func(a, b Fix) int { return cmp.Compare(sizes[a.Description], sizes[b.Description]) })
	return found[:min(len(found), 3)]
}

// step is a slot, or a minute.
func step(timed bool) int {
	if timed {
		return 60
	}
	return 1
}

func setGap(p *rotation.Problem, i, a, b int) message.Option {
	p.Gaps[i].Gap.Gap, _ = spacing.NewGap(max(a, 1), min(b, spacing.MaxGap))
	return message.Option{Name: "gap", Value: playlist.GapFlag(p.Gaps[i])}
}

func setArtistGap(p *rotation.Problem, n int) message.Option {
	p.ArtistGap.N = max(n, 0)
	return message.Option{Name: "artist-gap", Value: playlist.SpanFlag(p.ArtistGap)}
}

func singleLoosenings(p rotation.Problem) (all []loosening) {
	for i, g := range p.Gaps {
		if slices.ContainsFunc(p.Gaps[i+1:], func(later rotation.CategoryGap) bool { return later.Category == g.Category }) {
			continue
		}
		size, name := step(g.Timed), cmp.Or(g.Category, "default")
		if g.Max() < spacing.MaxGap {
			all = append(all, loosening{20*g.Max()/size + len(p.Tracks)*4, float64(g.Max() / size),
				func(q *rotation.Problem, n int) Fix {
					return Fix{"a longer maximum for the " + name + " gap", []message.Option{setGap(q, i, g.Min(), g.Max()+n*size)}}
				}})
		}
		all = append(all, loosening{(g.Min() + size - 2) / size, float64(g.Min() / size),
			func(q *rotation.Problem, n int) Fix {
				return Fix{"a shorter minimum for the " + name + " gap", []message.Option{setGap(q, i, g.Min()-n*size, g.Max())}}
			}})
	}
	size, title, mayEmpty := step(p.ArtistGap.Timed), step(p.TitleGap.Timed), 1
	if p.AllowEmpty || p.Timed() {
		mayEmpty = 0
	}
	return append(all,
		loosening{(p.ArtistGap.N + size - 1) / size, float64(p.ArtistGap.N / size), func(q *rotation.Problem, n int) Fix {
			return Fix{"a shorter artist gap", []message.Option{setArtistGap(q, p.ArtistGap.N-n*size)}}
		}},
		loosening{(p.TitleGap.N + title - 1) / title, float64(p.TitleGap.N / title), func(q *rotation.Problem, n int) Fix {
			q.TitleGap.N = max(q.TitleGap.N-n*title, 0)
			return *one("a shorter title gap", "title-gap", playlist.SpanFlag(q.TitleGap))
		}},
		loosening{p.Length.N / 2 * min(p.EndWithin, 1), 600, func(q *rotation.Problem, n int) Fix {
			q.EndWithin += n
			return *one("a looser end", "end-within", playlist.SpanFlag(rotation.Span{N: q.EndWithin, Timed: true}))
		}},
		loosening{mayEmpty, 1000, func(q *rotation.Problem, _ int) Fix {
			q.AllowEmpty = true
			return *one("leave some slots empty", "allow-empty", "true")
		}},
		loosening{min(len(p.Clock)+len(p.Clocks), 1), 1, func(q *rotation.Problem, _ int) Fix {
			q.Clock, q.Clocks = nil, nil
			return *one("no clock", "clock", "none")
		}})
}

// loosenAll takes some percent off every minimum, and off how often every maximum falls due.
func loosenAll(p *rotation.Problem, percent int) Fix {
	fix := Fix{Description: fmt.Sprintf("every gap looser by %d%%", percent)}
	for i, g := range p.Gaps {
		most := spacing.MaxGap
		if percent < 100 {
			most = g.Max() * 100 / (100 - percent)
		}
		fix.Options = append(fix.Options, setGap(p, i, g.Min()*(100-percent)/100, most))
	}
	if p.ArtistGap.N > 0 {
		fix.Options = append(fix.Options, setArtistGap(p, p.ArtistGap.N*(100-percent)/100))
	}
	return fix
}
