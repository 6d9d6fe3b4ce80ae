package app

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/spacer/spacer/cmd/spacer/internal/app/lookup"
	"github.com/spacer/spacer/cmd/spacer/internal/message"
	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// A Choice is some units as a user gave them.
type Choice struct {
	Names []string // or parts of names, or numbers in the day's list
	Refs  []Ref    // from a page, which may be stale
	All   bool     // the day's whole list, without its extras
}

// A Ref stands for a unit as it was shown. An ID would not do: after an undo, another unit may get it.
type Ref string

// ErrNoSuchUnit is the error of a stale [Ref].
var ErrNoSuchUnit = errors.New("that topic has been removed or renamed")

// RefOf returns a short text of digits, letters and a dash.
func RefOf(id scheduler.UnitID, subject, name string) Ref {
	sum := sha256.Sum256([]byte(subject + "\n" + name))
	return Ref(fmt.Sprintf("%d-%x", id, sum[:6]))
}

func (r Ref) id() scheduler.UnitID {
	digits, _, _ := strings.Cut(string(r), "-")
	id, _ := strconv.Atoi(digits)
	return scheduler.UnitID(id)
}

// In returns the unit in a course.
func (r Ref) In(c *scheduler.Course) (*scheduler.Unit, error) {
	u := c.Unit(r.id())
	if u == nil || u.Removed || RefOf(u.ID, u.Subject, u.Name) != r {
		return nil, ErrNoSuchUnit
	}
	return u, nil
}

type indexer func() (*lookup.Index, error)

// resolve returns the units of a choice, each once. With a nil list it takes no numbers.
func (choice Choice) resolve(list []store.Item, index indexer) ([]scheduler.UnitID, error) {
	index = sync.OnceValues(index)
	var ids []scheduler.UnitID
	for _, ref := range choice.Refs {
		x, err := index()
		if err != nil {
			return nil, err
		}
		id := ref.id()
		if subject, name := x.Names(id); RefOf(id, subject, name) != ref {
			return nil, ErrNoSuchUnit
		}
		ids = append(ids, id)
	}
	for _, name := range choice.Names {
		n, notNumber := strconv.Atoi(strings.TrimSpace(name))
		place := slices.IndexFunc(list, func(i store.Item) bool { return i.Rank == n })
		if notNumber == nil && place >= 0 {
			ids = append(ids, list[place].ID)
			continue
		}
		x, err := index()
		if err != nil {
			return nil, err
		}
		whole := strings.Join(choice.Names, " ")
		switch {
		case x.Has(whole):
			// A name with spaces was given without quotes.
			id, err := x.Find(whole)
			if err != nil {
				return nil, err
			}
			return []scheduler.UnitID{id}, nil
		case notNumber != nil || x.Has(name):
		case list == nil:
			return nil, fmt.Errorf("no unit is named %q; this command takes names, not numbers", name)
		default:
			return nil, message.New("there is no number %d in the day's list", n).Do("see it", message.Today)
		}
		id, err := x.Find(name)
		if err != nil {
			return nil, err
		}
		ids = append(ids, id)
	}
	for _, item := range list {
		if choice.All && !item.Optional() {
			ids = append(ids, item.ID)
		}
	}
	seen := map[scheduler.UnitID]bool{}
	return slices.DeleteFunc(ids, func(id scheduler.UnitID) bool { was := seen[id]; seen[id] = true; return was }), nil
}

func indexOf(c *scheduler.Course) indexer {
	return func() (*lookup.Index, error) { return lookup.Of(c), nil }
}

func (a *App) storedIndex() (*lookup.Index, error) {
	names, err := a.store.Names()
	index := new(lookup.Index)
	for _, n := range names {
		index.Add(n.ID, n.Subject, n.Text)
	}
	return index, err
}

// pick returns the one unit of a choice, by name or by its number in today's list.
func (a *App) pick(c *scheduler.Course, choice Choice) (*scheduler.Unit, error) {
	if len(choice.Refs) == 1 {
		return choice.Refs[0].In(c)
	}
	ids, err := choice.resolve(numbered(dayOf(c, c.Agenda(a.Today), a.Today)), indexOf(c))
	if err != nil || len(ids) != 1 {
		return nil, cmp.Or(err, Usagef("name one unit"))
	}
	return c.Unit(ids[0]), nil
}

// Names returns the names of the units. It never writes to the database.
func (a *App) Names() ([]store.Name, error) {
	if err := a.open(); err != nil {
		return nil, err
	}
	return a.store.Names()
}
