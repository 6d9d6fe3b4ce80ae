package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/scheduler"
)

// TestMain makes the test binary the spacer command too, so that tests run the real thing.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"spacer": main})
}

const firstDay = "2027-01-04" // a Monday

func scriptParams(dir string) testscript.Params {
	return testscript.Params{
		Dir: dir, RequireUniqueNames: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("SPACER_DB", filepath.Join(env.WorkDir, "test.db"))
			env.Setenv("SPACER_TODAY", firstDay)
			return os.CopyFS(filepath.Join(env.WorkDir, "examples"), os.DirFS("../../examples"))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits N COMMAND... runs a command that must end with that status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := statusOf(ts.Exec(args[1], args[2:]...)); strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
		},
	}
}

func statusOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func TestScripts(t *testing.T) { testscript.Run(t, scriptParams("testdata/script")) }

// A user runs the binary on one database.
type user struct {
	testing.TB
	db    string
	today scheduler.Date
}

func newUser(t testing.TB) *user {
	today, _ := scheduler.ParseDate(firstDay)
	return &user{t, filepath.Join(t.TempDir(), "odd ?#% name.db"), today}
}

func (u *user) command(args ...string) *exec.Cmd {
	return exec.Command("spacer", append([]string{"--db", u.db, "--today", u.today.String()}, args...)...)
}

type outcome struct {
	out, errs string
	status    int
}

func outcomeOf(cmd *exec.Cmd) outcome {
	var out, errs strings.Builder
	cmd.Stdout, cmd.Stderr = &out, &errs
	err := cmd.Run()
	if cmd.ProcessState == nil {
		errs.WriteString(err.Error()) // it never started
	}
	return outcome{out.String(), errs.String(), statusOf(err)}
}

func (u *user) try(args ...string) outcome { return outcomeOf(u.command(args...)) }

func (u *user) must(args ...string) string {
	u.Helper()
	o := u.try(args...)
	if o.status != 0 {
		u.Fatalf("%s: spacer %s: %+v", u.today, english.Command(args), o)
	}
	return o.out
}

func decoded[T any](t testing.TB, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return value
}

// topics writes a table of units named after a prefix, in subjects of ten.
func (u *user) topics(prefix string, n int, learn, review string) string {
	rows := []string{"subject,name,minutes,review minutes"}
	for i := range n {
		rows = append(rows, fmt.Sprintf("%s%d,%s-%05d,%s,%s", prefix, i/10%6, prefix, i, learn, review))
	}
	path := filepath.Join(filepath.Dir(u.db), prefix+".csv")
	u.check(os.WriteFile(path, []byte(strings.Join(rows, "\n")), 0o600))
	return path
}

func (u *user) check(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

func (u *user) bytes() []byte {
	data, err := os.ReadFile(u.db)
	u.check(err)
	return data
}
