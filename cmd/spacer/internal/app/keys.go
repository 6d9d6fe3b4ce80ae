package app

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"

	"github.com/spacer/spacer/scheduler"
	"github.com/spacer/spacer/store"
)

// Keys let browsers in. They are stored as JSON, so their names are part of the database's format.
type Keys struct {
	Secret  string   `json:"secret"` // of the page on this computer
	Devices []Device `json:"devices"`
}

// A Device has been paired.
type Device struct {
	Hash   string         `json:"hash"` // of its own secret
	Name   string         `json:"name"`
	Paired scheduler.Date `json:"paired"`
}

// Keys returns the page's keys after a change, which may be nil. It makes the secret if there is none.
func (a *App) Keys(change func(*Keys)) (keys Keys, err error) {
	err = a.retry(func() error {
		keys = Keys{}
		link, err := a.store.Link("page")
		if err = cmp.Or(err, json.Unmarshal([]byte(cmp.Or(link.State, "{}")), &keys)); err != nil {
			return err
		}
		if change != nil {
			change(&keys)
		}
		keys.Secret = cmp.Or(keys.Secret, rand.Text())
		state, err := json.Marshal(keys)
		if err != nil || string(state) == link.State {
			return err
		}
		link.State = string(state)
		return a.store.SaveLink(&link)
	})
	if errors.Is(err, store.ErrUnwritable) && change == nil {
		err = nil // the secret then lasts for one run
	}
	return keys, err
}
