//go:build programs

package ankitest

import (
	"bufio"
	_ "embed"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

//go:embed testdata/driver.py
var driver []byte

func init() { Starters["real"] = Real }

// Real runs Anki's own collection and scheduler, behind a driver that answers as the add-on does. It needs
// libfaketime, and a python3 on the PATH that has the package anki. .ci/run installs both.
func Real(tb testing.TB, options Options) Anki {
	tb.Helper()
	// Anki's core reads the system's clock, and has no other way to be told the time.
	libraries, _ := filepath.Glob("/usr/lib/*/faketime/libfaketimeMT.so.1")
	if len(libraries) == 0 {
		tb.Fatal("libfaketime is missing; install the package faketime")
	}
	folder, s := tb.TempDir(), options.setup()
	script := filepath.Join(folder, "driver.py")
	must(tb, os.WriteFile(script, driver, 0o600))
	argument, err := json.Marshal(s)
	must(tb, err)
	cmd := exec.Command("python3", script, folder, string(argument))
	cmd.Env = append(os.Environ(), "LD_PRELOAD="+libraries[0], "FAKETIME=+0", "FAKETIME_FMT=%s",
		"FAKETIME_NO_CACHE=1", "FAKETIME_DONT_FAKE_MONOTONIC=1", "NO_FAKE_STAT=1")
	cmd.Stderr = tb.Output()
	// The driver ends when its input does, so it can't outlive a test that is killed.
	input, err := cmd.StdinPipe()
	must(tb, err)
	output, err := cmd.StdoutPipe()
	must(tb, err)
	must(tb, cmd.Start())
	tb.Cleanup(func() { _, _ = input.Close(), cmd.Wait() })
	port, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		tb.Fatal("Anki did not start; put the Python environment that .ci/run makes first on the PATH")
	}
	return remote{tb, "http://127.0.0.1:" + strings.TrimSpace(port), s}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Full is an Anki that [Real] has started, with what the stand-in cannot do.
type Full struct{ remote }

// FullOf takes the result of [Real].
func FullOf(a Anki) Full { return Full{a.(remote)} }

// Undo takes back the last thing done.
func (f Full) Undo() { f.tell(command{Do: "undo"}) }

// Reposition puts a new card at a position, and shifts the others.
func (f Full) Reposition(card CardID, position int) {
	f.tell(command{Do: "reposition", Cards: []CardID{card}, Number: int64(position)})
}

// SetOptions changes the preset that a deck has.
func (f Full) SetOptions(deck string, p Preset) {
	text, err := json.Marshal(p)
	must(f.tb, err)
	f.tell(command{Do: "set_options", Name: deck, Text: string(text)})
}

// Presets counts them.
func (f Full) Presets() int { return ask[int](f.remote, command{Do: "presets"}) }

// OriginalPosition is the one that a card had while it was new.
func (f Full) OriginalPosition(card CardID) int {
	return ask[int](f.remote, command{Do: "original_position", Cards: []CardID{card}})
}

// Find is the browser's search.
func (f Full) Find(search string) []CardID {
	return ask[[]CardID](f.remote, command{Do: "find", Text: search})
}

// Export writes a package of everything, with its scheduling.
func (f Full) Export(path string) { f.tell(command{Do: "export", Text: path}) }
