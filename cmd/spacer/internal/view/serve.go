package view

import (
	"cmp"
	"fmt"

	qrcode "github.com/skip2/go-qrcode"
)

// PhoneWarning goes with every link that pairs a device.
const PhoneWarning = "The connection is not encrypted, so use it only in your home network. " +
	"It works while this computer is on and spacer is running."

// Served is where a course is being served.
type Served struct {
	Address string `json:"address"`
	Feed    string `json:"feed"`
	Pair    string `json:"pair,omitzero"`    // the link that pairs a device
	Already bool   `json:"already,omitzero"` // by another process
}

// Serving shows the addresses at once.
func (v *View) Serving(s Served) error {
	if v.JSON {
		return cmp.Or(v.printJSON(s), v.Flush())
	}
	fmt.Fprintf(v.out, "%s\nThe calendar feed is %s\n", s.Address, s.Feed)
	if s.Pair != "" {
		code, err := qrcode.New(s.Pair, qrcode.Medium)
		if err != nil {
			return err
		}
		fmt.Fprintf(v.out, "To pair one device, within five minutes, open %s\n%s", s.Pair, code.ToSmallString(false))
		v.say("%s", PhoneWarning)
	}
	if s.Already {
		v.say("It was running already.")
	} else {
		v.say("Ctrl-C ends it.")
	}
	return v.Flush()
}
