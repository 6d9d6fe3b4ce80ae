package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spacer/spacer/scheduler"
)

var mixedTerms = flag.Int("terms", 6, "how many terms TestMixedTerms lives through")

// A mixture is a term of every kind of command, under a clock that jumps both ways.
type mixture struct {
	*user
	*rand.Rand
	history []string
}

func TestMixedTerms(t *testing.T) {
	t.Parallel()
	seeds := []uint64{108} // an assumed study becomes an early one
	for seed := range uint64(*mixedTerms) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			m := &mixture{user: newUser(t), Rand: rand.New(rand.NewPCG(seed, 23))}
			// Each name is in two subjects.
			topics := "name,subject,minutes\nu0,a,20\nu1,a,30\nu2,a,15\nu0,b,25\nu1,b,10\nu2,b,20\n"
			m.check(os.WriteFile(m.file("t.csv"), []byte(topics), 0o600))
			m.must("plan", m.file("t.csv"), "--daily", m.pick("40m", "70m"), "--exam", m.pick("+3w", "+5w", "none"),
				"--assume-done="+m.pick("true", "false", "false"), "--best-effort")
			for range 10 {
				m.today = m.today.Add([]int{0, 0, 1, 1, 2, 5}[m.IntN(6)])
				m.step()
			}
		})
	}
}

func (m *mixture) pick(choices ...string) string { return choices[m.IntN(len(choices))] }
func (m *mixture) file(name string) string       { return filepath.Join(filepath.Dir(m.db), name) }

func (m *mixture) failf(format string, args ...any) {
	m.Helper()
	m.Fatalf("%s\n%s", strings.Join(m.history, "\n"), fmt.Sprintf(format, args...))
}

// do runs a command that may be refused, but must not meet a fault.
func (m *mixture) do(args ...string) outcome {
	m.history = append(m.history, fmt.Sprint(m.today, args))
	o := m.try(args...)
	if strings.Contains(o.errs, "fault in spacer") || strings.Contains(o.errs, "internal error") ||
		strings.Contains(o.errs, "goroutine") {
		m.failf("%+v", o)
	}
	return o
}

func (m *mixture) someCommand() []string {
	subject, past := m.pick("a", "b"), m.today.Add(-1-m.IntN(4))
	unit := m.pick(subject+"/", subject+"/", "") + m.pick("u0", "u1", "u2")
	commands := [][]string{
		{"done", "--all"}, {"done", "--all", "--took", m.pick("20m", "45m")}, {"done", unit, "--grade", "again"},
		{"done", unit, "--on", past.String()}, {"done", "--all", "--on", past.String()},
		{"rate", unit, m.pick("red", "green")}, {"remove", unit}, {"move", unit, "+2d"},
		{"pause", past.String() + ".." + past.Add(m.IntN(5)).String()}, {"missed", past.String()},
		{"subjects", m.pick("pause", "resume", "finish"), subject},
		{"settings", "--exam", subject + m.pick("=never", "=+2w")},
		{"settings", "--pace", m.pick("1.5", "auto")}, {"add", fmt.Sprint("n", m.IntN(9)), "--subject", subject},
		{"status"}, {"undo", "--future"},
	}
	return commands[m.IntN(len(commands))]
}

func (m *mixture) step() {
	m.do("today")
	before, today := m.export(), m.today
	switch m.IntN(7) {
	case 0:
		m.today = today.Add(1 + m.IntN(30))
		m.do(m.pick("today", "status"))
		if m.today = today; m.export() != before {
			m.failf("a look ahead changed the course")
		}
	case 1:
		m.today = today.Add(m.IntN(30) - 8)
		m.do(m.someCommand()...)
		m.today = today
	default:
		o := m.do(append(m.someCommand(), "--json")...)
		if strings.Contains(o.out, `"changed":true`) && m.IntN(3) == 0 {
			after := m.export()
			if m.do("undo"); m.export() != before {
				m.failf("undo did not restore the export")
			}
			if m.do("redo"); m.export() != after {
				m.failf("redo did not restore the export")
			}
		}
	}
	m.checkExport()
}

func (m *mixture) export() string { return m.must("export", "--format", "csv") }

// checkExport requires that the export passes check, and that whatever is done after today is named.
func (m *mixture) checkExport() {
	o := m.do("export", "--format", "json")
	studies := decoded[struct{ Studies []exported }](m, o.out).Studies
	for _, s := range studies {
		if s.Status == string(scheduler.Done) && s.Date > m.today && !strings.Contains(o.errs, "after today") {
			m.failf("nothing is said of %+v", s)
		}
	}
	m.check(os.WriteFile(m.file("own.csv"), []byte(m.export()), 0o600))
	if o := m.do("check", m.file("own.csv")); o.status != 0 && len(studies) > 0 {
		m.failf("its own export fails: %+v\n%s", o, m.export())
	}
}
