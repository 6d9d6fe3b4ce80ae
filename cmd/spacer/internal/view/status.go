package view

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/spacing"
)

type statusJSON struct {
	Date     scheduler.Date `json:"date"`
	OnTrack  bool           `json:"on_track"`
	Late     int            `json:"late"`
	Subjects []subjectJSON  `json:"subjects"`
	Exams    []examJSON     `json:"exams,omitempty"`
	Recall   overallJSON    `json:"estimated_recall"`
	Habits   habitsJSON     `json:"habits"`
	Weakest  []weakJSON     `json:"weakest"`
	GaveUp   []lossJSON     `json:"gave_up,omitzero"`
	Reserve  reserveJSON    `json:"reserve,omitzero"`
}

type overallJSON struct {
	recallJSON
	Likely *likelyJSON `json:"likely"`
}

type likelyJSON struct {
	Low  float64 `json:"low"`
	Mid  float64 `json:"mid"`
	High float64 `json:"high"`
}

type habitsJSON struct {
	Pace    float64 `json:"pace"`
	Minutes float64 `json:"minutes_a_day"`
	Passed  float64 `json:"passed"`
}

type examJSON struct {
	Name   string         `json:"name"`
	Date   scheduler.Date `json:"date"`
	Units  int            `json:"units"`
	Recall float64        `json:"estimated_recall"`
}

type reserveJSON struct {
	Minutes float64 `json:"minutes"`
	Left    float64 `json:"minutes_left"`
}

type subjectJSON struct {
	Subject string         `json:"subject"`
	Exam    scheduler.Date `json:"exam,omitzero"`
	Units   int            `json:"units"`
	Learned int            `json:"learned"`
	Done    int            `json:"studies_done"`
	Planned int            `json:"studies_planned"`
	Recall  recallJSON     `json:"estimated_recall"`
}

type weakJSON struct {
	Subject string     `json:"subject"`
	Unit    string     `json:"unit"`
	Recall  recallJSON `json:"estimated_recall"`
}

// Headline says in a sentence how a course is going, and in another what to type about it.
func Headline(s app.Status, today scheduler.Date) (headline, hint string) {
	t, toGo := s.Course.Timetable, english.Count(s.Studies, "study")+" to go until "+english.Day(s.Last)+"."
	switch {
	case t.Made == 0:
		return noPlan, ""
	case s.Studies == 0 && s.Last < today:
		return "No more studies are planned.", ""
	case t.Accepted && s.OnTrack:
		return "On track to make the best of your time, with " + toGo, ""
	case s.Prospect == spacing.Infeasible:
		return "Not on track: it does not all fit.", "For the fixes, run spacer plan."
	case s.Prospect.Found():
		return "Not on track: some reviews are late or dropped, but they would fit again.", "To plan anew, run spacer plan."
	case len(t.Losses) > 0 && !t.Accepted:
		return "Not on track: some reviews are late or dropped.", "For a longer search, or the fixes, run spacer plan."
	case s.Behind():
		return "Not on track: as things are going, you will fall short of the plan.", ""
	case s.Poor():
		return "Not on track: much is likely to be forgotten or unlearned on exam day.", ""
	case s.Late > 0:
		return "Catching up: " + english.Count(s.Late, "review") + " late, and everything still fits.", ""
	}
	return "On track, with " + toGo, ""
}

// Status shows progress, the coming load and estimated recall.
func (v *View) Status(s app.Status) error {
	c, slots := s.Course, s.Course.Settings.Slots()
	headline, hint := Headline(s, v.Today)
	v.heading("%s", strings.TrimSpace(headline+" "+hint))
	v.sayEach(Outlook(s, english.Unit))
	if len(s.Ended) > 0 {
		v.say("Never learned before the exam or deadline: %s.", english.List(s.Ended, 5))
	}
	if s.Waiting > 0 {
		v.say("%s", waitingLine(s.Summary, english.Unit)+soonerHint)
	}
	if s.Reserve > 0 {
		v.say("Reserve: %s of %s a day is left, above the planned %s.",
			english.Length(s.ReserveLeft, slots), english.Length(s.Reserve, slots), english.Length(c.Timetable.Peak, slots))
	}
	v.printLosses(c)
	v.printSubjects(s.Subjects)
	if len(s.Exams) > 0 {
		row := func(p app.Progress) []string {
			return []string{p.Subject, p.Exam.String(), strconv.Itoa(p.Units), atExam(p.Mean)}
		}
		v.say("")
		v.table(terminal.Table{
			Header: []string{"Exam", "Date", "Units", "Recall"}, Right: []int{2, 3}, Optional: []int{2},
			Rows: app.Each(s.Exams, row),
		})
	}
	if s.Studies > 0 {
		v.say("")
		v.printLoad(c, s.Loads, min(s.Last, max(v.Today, c.Settings.Start).Add(27)))
	}
	if s.Overall.Units > 0 {
		v.say("")
		v.sayRecall(s.Overall.Mean)
		v.say("%s", NoMark)
	}
	if len(s.Weakest) > 0 {
		row := func(t scheduler.Track) []string {
			return []string{t.Unit.Label(), english.Percent(t.RecallToday), atExam(t)}
		}
		v.table(terminal.Table{
			Indent: 2, Header: []string{"Weakest", "Today", "At exam"}, Right: []int{1, 2}, Rows: app.Each(s.Weakest, row),
		})
	}
	overall := overallJSON{recallJSON: recallOf(s.Overall.Mean)}
	if l := s.Likely; l != nil {
		overall.Likely = &likelyJSON{rounded(l.Low), rounded(l.Mid), rounded(l.High)}
	}
	return v.printJSON(statusJSON{
		Habits: habitsJSON{
			rounded(s.Habits.Pace), english.Minutes(s.Habits.Daily.Round(6 * time.Second)), rounded(s.Habits.Passed),
		},
		Date: v.Today, OnTrack: s.OnTrack, Late: s.Late, Recall: overall, GaveUp: lossesJSON(c),
		Subjects: app.Each(s.Subjects, func(p app.Progress) subjectJSON {
			return subjectJSON{p.Subject, p.Exam, p.Units, p.Learned, p.Done, p.Planned, recallOf(p.Mean)}
		}),
		Exams: app.Each(s.Exams, func(p app.Progress) examJSON {
			return examJSON{p.Subject, p.Exam, p.Units, rounded(p.Mean.RecallAtEnd)}
		}),
		Weakest: app.Each(s.Weakest, func(t scheduler.Track) weakJSON {
			return weakJSON{t.Unit.Subject, t.Unit.Name, recallOf(t)}
		}),
		Reserve: reserveJSON{english.Minutes(s.Reserve), english.Minutes(s.ReserveLeft)},
	})
}

func (v *View) printSubjects(subjects []app.Progress) {
	if len(subjects) == 0 {
		return
	}
	v.say("")
	v.table(terminal.Table{
		Header: []string{"Subject", "Learned", "Studies", "Recall", "At exam", "Exam"},
		Right:  []int{1, 2, 3, 4}, Optional: []int{2, 5, 3},
		Rows: app.Each(subjects, func(p app.Progress) []string {
			return []string{
				cmp.Or(p.Subject, "(none)"), fmt.Sprintf("%d/%d", p.Learned, p.Units),
				fmt.Sprintf("%d/%d", p.Done, p.Done+p.Planned), english.Percent(p.Mean.RecallToday), atExam(p.Mean),
				p.Exam.String(),
			}
		}),
	})
}

func atExam(t scheduler.Track) string {
	if t.End == 0 {
		return ""
	}
	return english.Percent(t.RecallAtEnd)
}
