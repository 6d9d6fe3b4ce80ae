package web

import (
	"context"
	"fmt"
	"slices"
	"strings"

	qrcode "github.com/skip2/go-qrcode"

	"github.com/spacer/spacer/cmd/spacer/internal/app"
	"github.com/spacer/spacer/cmd/spacer/internal/view"
)

type devicesPage struct {
	Listening     bool
	Link, Warning string
	Code          string // the link as the path of a QR code
	Size          int
	Devices       []app.Device
}

func devices(r *request) error {
	phone := &r.server.phone
	phone.Lock()
	p := devicesPage{Listening: phone.server != nil, Link: phone.link()}
	phone.Unlock()
	p.Warning, p.Devices = view.PhoneWarning, r.server.keys.Load().Devices
	if p.Link != "" {
		code, err := qrcode.New(p.Link, qrcode.Medium)
		if err != nil {
			return err
		}
		var path strings.Builder
		for y, row := range code.Bitmap() {
			for x, dark := range row {
				if p.Size = len(row); dark {
					fmt.Fprintf(&path, "M%d %dh1v1h-1z", x, y)
				}
			}
		}
		p.Code = path.String()
	}
	return render(r, "phone", "Phone", p)
}

func changeDevices(lifetime context.Context) func(*request) error {
	return func(r *request) (err error) {
		switch action := r.FormValue("action"); action {
		case "pair":
			_, err = r.server.Pair(lifetime)
		case "off":
			r.server.phone.close()
		case "new-address":
			err = r.changeKeys(func(k *app.Keys) { k.Secret = "" })
			r.door.root = r.server.root()
			r.said = append(r.said, news{Text: "The page has a new address, and the old one no longer works."})
		default:
			err = r.changeKeys(func(k *app.Keys) {
				k.Devices = slices.DeleteFunc(k.Devices, func(d app.Device) bool { return d.Hash == action })
			})
		}
		if err != nil {
			return err
		}
		return r.redirect("phone")
	}
}

func (r *request) changeKeys(change func(*app.Keys)) error {
	keys, err := r.app.Keys(change)
	if err == nil {
		r.server.keys.Store(&keys)
	}
	return err
}
