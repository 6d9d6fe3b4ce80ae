//go:build unix

package main

import (
	"bufio"
	"bytes"
	"database/sql"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

var kills = flag.Int("kills", 48, "how many times TestKilledAtRandom kills the program")

func (u *user) intact() {
	u.Helper()
	if _, err := os.Stat(u.db); err != nil {
		return
	}
	db, err := sql.Open("sqlite3", "file:"+strings.NewReplacer("%", "%25", "?", "%3f", "#", "%23").Replace(u.db))
	u.check(err)
	var verdict string
	u.check(errors.Join(db.QueryRow("PRAGMA integrity_check").Scan(&verdict), db.Close()))
	if verdict != "ok" {
		u.Fatal(verdict)
	}
}

// reset makes the database hold some bytes, or not exist.
func (u *user) reset(data []byte) {
	_, _ = os.Remove(u.db), os.Remove(u.db+"-journal")
	if data != nil {
		u.check(os.WriteFile(u.db, data, 0o600))
	}
}

func TestKilledAtRandom(t *testing.T) {
	t.Parallel()
	u, r := newUser(t), rand.New(rand.NewPCG(1, 9))
	u.must("plan", u.topics("a", 100, "10", "3"), "--exam", "+8w", "--daily", "3h")
	planned, killed, midWrite := u.bytes(), 0, 0
	cases := []struct {
		start []byte
		args  []string
	}{
		{nil, []string{"add", "first"}}, // which runs the migrations
		{nil, []string{"import", u.topics("b", 1500, "1", "1")}},
		{planned, []string{"plan", "--fresh", "--exam", "+9w"}},
		{planned, []string{"done", "--all"}},
	}
	for i, c := range cases {
		u.reset(c.start)
		before, start := u.must("export", "--json"), time.Now()
		u.must(c.args...)
		took, after := time.Since(start), u.must("export", "--json")
		for killed < *kills*(i+1)/len(cases) {
			u.reset(c.start)
			cmd := u.command(c.args...)
			u.check(cmd.Start())
			finished := make(chan error, 1)
			go func() { finished <- cmd.Wait() }()
			// The write is a small part of the run, so every other kill waits for it to begin.
			wait := time.Duration(r.Int64N(int64(took)))
			for waiting := r.IntN(2) == 0; waiting && len(finished) == 0; time.Sleep(50 * time.Microsecond) {
				_, err := os.Stat(u.db + "-journal")
				waiting, wait = err != nil, time.Duration(r.Int64N(int64(took/20)))
			}
			time.Sleep(wait)
			_ = cmd.Process.Kill()
			acknowledged := <-finished == nil
			if _, err := os.Stat(u.db + "-journal"); err == nil {
				midWrite++
			}
			if now := u.must("export", "--json"); now != after && (acknowledged || now != before) {
				t.Fatalf("%v, acknowledged %v, left neither the old state nor the new", c.args, acknowledged)
			}
			if u.intact(); !acknowledged {
				killed++
			}
		}
	}
	t.Logf("%d kills, %d of them within a write", killed, midWrite)
}

func TestTwentyWriters(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	together := func(args func(i int) []string) {
		var running sync.WaitGroup
		for i := range 20 {
			running.Go(func() {
				if o := u.try(args(i)...); o.status != 0 {
					t.Errorf("%v: %+v", args(i), o)
				}
			})
		}
		running.Wait()
	}
	together(func(i int) []string { return []string{"add", fmt.Sprint("unit ", i)} })
	u.must("plan", "--exam", "+8w", "--daily", "12h")
	together(func(i int) []string { return []string{"done", fmt.Sprint("unit ", i)} })
	if done := strings.Count(u.must("export"), ",done\n"); done != 20 {
		t.Errorf("%d of 20 studies are in the log", done)
	}
	u.intact()
}

// searching starts a plan, and returns once it is in the midst of its search.
func (u *user) searching(args ...string) *exec.Cmd {
	cmd := u.command(append(args, "--verbose")...)
	log, err := cmd.StderrPipe()
	u.check(errors.Join(err, cmd.Start()))
	for lines := bufio.NewScanner(log); !strings.Contains(lines.Text(), "better timetable"); {
		if !lines.Scan() {
			u.Fatal("the search never began")
		}
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()
	return cmd
}

func TestSearchHoldsNoLock(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.must("plan", "../../examples/biology.csv", "--exam", "+10w", "--daily", "2h")
	before := u.bytes()
	interrupted := u.searching("plan", "--daily", "auto", "--time-limit", "10m")
	u.check(interrupted.Process.Signal(os.Interrupt))
	if status := statusOf(interrupted.Wait()); status != 130 || !bytes.Equal(before, u.bytes()) {
		t.Errorf("Ctrl-C gave status %d, or changed the database", status)
	}

	paused := u.searching("plan", "--daily", "auto")
	u.check(paused.Process.Signal(syscall.SIGSTOP))
	u.must("done", "1")
	u.check(errors.Join(paused.Process.Signal(syscall.SIGCONT), paused.Wait()))
	if !strings.Contains(u.must("export"), ",done\n") || !strings.Contains(u.must("settings"), "auto") {
		t.Error("one of the two changes was lost")
	}
}

func TestBadFilesAreLeftAlone(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.must("import", u.topics("a", 50, "10", "3"))
	good := u.bytes()
	patched := func(at int, with ...byte) []byte { return slices.Concat(good[:at], with, good[at+len(with):]) }
	for want, data := range map[string][]byte{
		"is not a database": []byte("name\nCells\n"),
		"is damaged":        good[:len(good)/2],
		"another program's": patched(68, 0, 0, 0, 0),
		"a newer spacer":    patched(60, 0, 0, 0, 99),
	} {
		u.reset(data)
		if o := u.try("add", "x"); o.status != 1 || !strings.Contains(o.errs, want) || !bytes.Equal(data, u.bytes()) {
			t.Errorf("want %q and the file unchanged: %+v", want, o)
		}
	}

	// A limit on file size is a full disk that any machine can have.
	u.reset(good)
	cmd := u.command("import", u.topics("b", 5000, "1", "1"))
	o := outcomeOf(exec.Command("sh", append([]string{
		"-c", fmt.Sprintf(`ulimit -f %d; exec "$@"`, len(good)/512+8), "sh",
	}, cmd.Args...)...))
	if o.status != 1 || !strings.Contains(o.errs, "disk is full") || !bytes.Equal(good, u.bytes()) {
		t.Errorf("a full disk: %+v", o)
	}
}

func TestReadOnly(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.must("plan", u.topics("a", 5, "10", "3"), "--exam", "+4w")
	if info, err := os.Stat(u.db); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("others can read the database: %v, %v", info, err)
	}
	// The folder must be one that an unprivileged user can reach, as root may write anywhere.
	folder, err := os.MkdirTemp("", "spacer")
	u.check(err)
	t.Cleanup(func() { _, _ = os.Chmod(folder, 0o700), os.RemoveAll(folder) })
	// A child makes the copy. Were it open here, a parallel test's fork could hold it open, and it would not run.
	u.check(exec.Command("install", "-m", "755", u.command().Path, filepath.Join(folder, "spacer")).Run())
	current := u.bytes()
	older, err := os.ReadFile("testdata/formats/1/course.db")
	u.check(err)
	u.db = filepath.Join(folder, "s.db")
	try := func(args ...string) outcome {
		cmd := u.command(args...)
		if cmd.Path, cmd.Dir = filepath.Join(folder, "spacer"), folder; os.Getuid() == 0 {
			cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
		}
		return outcomeOf(cmd)
	}
	olderToday, err := os.ReadFile("testdata/formats/1/today.txt")
	u.check(err)
	for today, good := range map[string][]byte{firstDay: current, string(bytes.TrimSpace(olderToday)): older} {
		u.check(errors.Join(u.today.UnmarshalText([]byte(today)), os.Chmod(folder, 0o700), os.WriteFile(u.db, good, 0o600)))
		u.today = u.today.Add(3)
		for _, modes := range [][2]os.FileMode{{0o444, 0o777}, {0o666, 0o555}} {
			u.check(errors.Join(os.Chmod(u.db, modes[0]), os.Chmod(folder, modes[1])))
			if o := try("add", "x"); o.status != 1 || !strings.Contains(o.errs, "read-only") {
				t.Errorf("modes %o: %+v", modes, o)
			}
			if o := try("today"); o.status != 0 || !strings.Contains(o.errs, "could not be stored") {
				t.Errorf("modes %o must still show today: %+v", modes, o)
			}
			if o := try("export", "--format", "ics"); o.status != 0 || !strings.Contains(o.out, "BEGIN:VEVENT") {
				t.Errorf("modes %o must still export: %+v", modes, o)
			}
			copies, _ := filepath.Glob(filepath.Join(folder, "*s.db*"))
			if len(copies) > 1 || !bytes.Equal(good, u.bytes()) {
				t.Errorf("modes %o: the file changed, or has copies: %v", modes, copies)
			}
		}
	}
}

func TestClosedPipeIsQuiet(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.must("import", u.topics("a", 3000, "1", "1"))
	reader, writer, err := os.Pipe()
	u.check(errors.Join(err, reader.Close()))
	var errs strings.Builder
	cmd := u.command("list")
	cmd.Stdout, cmd.Stderr = writer, &errs
	if err := errors.Join(cmd.Run(), writer.Close()); err != nil || errs.Len() > 0 {
		t.Errorf("%v, %q", err, errs.String())
	}
}
