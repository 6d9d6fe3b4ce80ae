package app

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app/fixes"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

// A Status is how a course is going.
type Status struct {
	Summary
	// OnTrack means that the timetable holds, and that the likely outcome is near the plan's and not poor.
	OnTrack bool
	Habits  scheduler.Habits
	Likely  *scheduler.Likely // nil if no exam is to come
	// Prospect, for a best effort that was not asked for, says whether every window could be kept again.
	Prospect spacing.Status
	Overall  Progress
	Subjects []Progress
	Exams    []Progress // where a subject has several; the Subject is then the exam's label
	Weakest  []scheduler.Track
	// Reserve is zero if there is none. ReserveLeft is what the busiest of the coming days leaves of it.
	Reserve, ReserveLeft time.Duration
}

// Progress is how far some units have come.
type Progress struct {
	Subject                       string
	Exam                          scheduler.Date
	Units, Learned, Done, Planned int
	Mean                          scheduler.Track // of their recall
}

// A likely recall below poor, or further than nearPlan below the plan's, is not on track.
const poor, nearPlan = 0.7, 0.05

// Poor reports whether the likely recall is too low to be called on track.
func (s Status) Poor() bool { return s.Likely != nil && s.Likely.Mid < poor }

// Behind reports whether the likely recall is well below the plan's.
func (s Status) Behind() bool {
	return s.Likely != nil && s.Likely.Mid < s.Overall.Mean.RecallAtEnd-nearPlan
}

// More returns the time a day that [scheduler.Likely.Longer] is for.
func (s Status) More() time.Duration { return more(s.Course) }

func more(c *scheduler.Course) time.Duration {
	if c.Settings.Slots() {
		return scheduler.Slot
	}
	return 15 * time.Minute
}

func likelyFor(c *scheduler.Course, today scheduler.Date, exam scheduler.Paper) *scheduler.Likely {
	if likely, ok := c.LikelyFor(today, more(c), exam); ok {
		return &likely
	}
	return nil
}

// Status returns the progress and the forecast.
func (a *App) Status(ctx context.Context) (Status, error) {
	sum, err := a.Summary(ctx)
	if err != nil {
		return Status{}, err
	}
	s := sum.Status(a.Today, scheduler.Paper{})
	if t := s.Course.Timetable; len(t.Losses) > 0 && !t.Accepted {
		s.Prospect = a.prospect(ctx, s.Course)
	}
	return s, nil
}

// Status returns all of a status but its Prospect, which takes a search. The likely path is for an exam, or for all.
func (sum Summary) Status(today scheduler.Date, exam scheduler.Paper) Status {
	c, t := sum.Course, sum.Course.Timetable
	tracks := slices.DeleteFunc(slices.Clone(sum.Tracks), func(t scheduler.Track) bool {
		return !c.Settings.Active(t.Unit)
	})
	coming := slices.DeleteFunc(slices.Clone(tracks), func(t scheduler.Track) bool {
		return t.End != 0 && t.End+1 < today
	})
	s := Status{Summary: sum, Overall: progressOf(tracks), Exams: byExam(tracks), Weakest: weakest(coming)}
	if len(coming) > 0 {
		s.Overall.Mean = progressOf(coming).Mean
	} else {
		s.Overall.Mean.End = 0
	}
	s.OnTrack = t.Accepted || t.Made != 0 && len(t.Losses)+sum.Late == 0
	s.Habits = c.Habits(today)
	if exam.Date == 0 {
		s.Likely = sum.likely()
	} else {
		s.Likely = likelyFor(c, today, exam)
	}
	s.OnTrack = s.OnTrack && !s.Poor() && !s.Behind()
	var names []string
	bySubject := map[string][]scheduler.Track{}
	for _, t := range tracks {
		if bySubject[t.Unit.Subject] == nil {
			names = append(names, t.Unit.Subject)
		}
		bySubject[t.Unit.Subject] = append(bySubject[t.Unit.Subject], t)
	}
	for _, name := range names {
		p := progressOf(bySubject[name])
		p.Subject, p.Exam = name, lastExam(c, name)
		s.Subjects = append(s.Subjects, p)
	}
	if c.Settings.Reserve > 0 && t.Peak > 0 && sum.Studies > 0 {
		busiest := t.Peak
		for date, load := range sum.Loads {
			if _, own := c.Settings.Budget(date); !own && date >= today {
				busiest = max(busiest, load)
			}
		}
		s.Reserve, s.ReserveLeft = c.Ceiling()-t.Peak, max(c.Ceiling()-busiest, 0)
	}
	return s
}

func progressOf(tracks []scheduler.Track) Progress {
	p, all, ending := Progress{Units: len(tracks)}, 0.0, 0.0
	for _, t := range tracks {
		for _, step := range t.Steps {
			if step.Status == scheduler.Done {
				p.Done++
			} else {
				p.Planned++
			}
		}
		worth := t.Unit.Worth()
		all, p.Mean.RecallToday = all+worth, p.Mean.RecallToday+worth*t.RecallToday
		if t.Learned {
			p.Learned++
		}
		if t.End != 0 && worth > 0 {
			ending, p.Mean.End, p.Mean.RecallAtEnd = ending+worth, max(p.Mean.End, t.End), p.Mean.RecallAtEnd+worth*t.RecallAtEnd
		}
	}
	p.Mean.RecallToday /= cmp.Or(all, 1)
	p.Mean.RecallAtEnd /= cmp.Or(ending, 1)
	return p
}

// prospectTime keeps a status quick in a large course, where the question then stays open.
const prospectTime = time.Second

func (a *App) prospect(ctx context.Context, c *scheduler.Course) spacing.Status {
	ctx, cancel := context.WithTimeout(ctx, prospectTime)
	defer cancel()
	out, _ := fixes.WithinReserve(c).Plan(ctx, a.Today, scheduler.Options{Trial: true, Fresh: true})
	return cmp.Or(out.Status, spacing.Unknown)
}

// weakest returns the units that won't be learned, and then the learned ones that are most
// forgotten today. Before any is learned, it goes by exam day.
func weakest(tracks []scheduler.Track) []scheduler.Track {
	begun := slices.ContainsFunc(tracks, func(t scheduler.Track) bool { return t.Learned })
	tracks = slices.DeleteFunc(slices.Clone(tracks), func(t scheduler.Track) bool {
		return t.Unit.Task || !t.Learned && (t.End == 0 || begun && t.LastStudy != 0)
	})
	slices.SortStableFunc(tracks, func(a, b scheduler.Track) int {
		return cmp.Or(cmp.Compare(a.RecallToday, b.RecallToday), cmp.Compare(a.RecallAtEnd, b.RecallAtEnd))
	})
	return tracks[:min(len(tracks), 5)]
}

// byExam returns the progress towards each exam that is still to come, by date.
func byExam(tracks []scheduler.Track) (exams []Progress) {
	entered := map[scheduler.Paper][]scheduler.Track{}
	for _, t := range tracks {
		for _, exam := range t.Exams {
			t.End, t.RecallAtEnd = exam.Date-1, exam.Recall
			entered[exam.Paper] = append(entered[exam.Paper], t)
		}
	}
	for paper, tracks := range entered {
		p := progressOf(tracks)
		p.Subject, p.Exam = english.Exam(paper), paper.Date
		exams = append(exams, p)
	}
	slices.SortFunc(exams, func(a, b Progress) int {
		return cmp.Or(a.Exam.Sub(b.Exam), strings.Compare(a.Subject, b.Subject))
	})
	return exams
}
