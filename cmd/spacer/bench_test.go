package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
)

// timed measures a whole process, each time on the database as it is now.
func (u *user) timed(b *testing.B, name string, args ...string) {
	data := u.bytes()
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			b.StopTimer()
			f, err := os.Create(u.db)
			u.check(err)
			_, err = f.Write(data)
			u.check(errors.Join(err, f.Sync(), f.Close()))
			b.StartTimer()
			u.must(args...)
		}
	})
	u.check(os.WriteFile(u.db, data, 0o600))
}

func BenchmarkDailyUse(b *testing.B) {
	for _, c := range []struct {
		units                      int
		learn, review, exam, daily string
	}{
		{60, "30", "10", "+10w", "75m"}, {150, "30", "10", "+12w", "175m"}, {600, "30", "10", "+26w", "6h"},
		{20_000, "20s", "8s", "+52w", "90m"},
	} {
		u := newUser(b)
		u.must("plan", u.topics("u", c.units, c.learn, c.review), "--exam", c.exam, "--daily", c.daily,
			"--any-order="+fmt.Sprint(c.units > 1000))
		for range 7 {
			u.must("done", "--all")
			u.today++
		}
		name := fmt.Sprint(c.units, "/")
		u.timed(b, name+"first-today", "today")
		first := decoded[struct{ Items []exported }](b, u.must("today", "--json")).Items[0].Unit
		u.timed(b, name+"today", "today")
		u.timed(b, name+"status", "status")
		u.timed(b, name+"done", "done", "1")
		u.timed(b, name+"done-by-name", "done", first)
		u.timed(b, name+"done-all", "done", "--all")
		u.today++
		u.timed(b, name+"repair", "today")
	}
}

func BenchmarkTooLittleTime(b *testing.B) {
	u := newUser(b)
	u.must("import", u.topics("u", 20_000, "20s", "8s"))
	short := []string{"plan", "--exam", "+52w", "--daily", "40m", "--any-order"}
	b.Run("explanation", func(b *testing.B) {
		for b.Loop() {
			if o := u.try(short...); o.status != 3 || !strings.Contains(o.out, "--daily") {
				b.Fatalf("%+v", o)
			}
		}
	})
	u.timed(b, "best-effort", append(short, "--best-effort")...)
}
