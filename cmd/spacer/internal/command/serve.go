package command

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/spacer/spacer/cmd/spacer/internal/view"
	"github.com/spacer/spacer/cmd/spacer/internal/web"
)

// usualPort is fixed, since a calendar program keeps the feed's address.
const usualPort = 8642

func (s *shell) serve() command {
	var port typed
	var noOpen, phone bool
	return command{
		name: "serve", summary: "open the course as a page in your browser",
		details: "The page is served to this machine only, until Ctrl-C. Its address holds a secret, and can be\n" +
			"bookmarked. If it is being served already, that one is opened.",
		examples: []string{"spacer serve", "spacer serve --port 0 --no-open"},
		flags: []cli.Flag{
			port.flag("port", fmt.Sprintf("the `PORT` to listen on; 0 takes a free one (default: %d)", usualPort)),
			switchFlag(&phone, "phone", "also listen in the local network, unencrypted, and show a QR code that pairs a device"),
			switchFlag(&noOpen, "no-open", "print the address, and open no browser"),
		},
		run: func([]string) error {
			number, err := port.number(usualPort, 0, math.MaxUint16)
			if err != nil {
				return err
			}
			ctx, stop := signal.NotifyContext(s.ctx, os.Interrupt, syscall.SIGTERM)
			defer stop()
			server, err := web.Listen(s.app, number, cmp.Or(s.day, os.Getenv("SPACER_TODAY")) != "")
			if running, ok := errors.AsType[web.Running](err); ok {
				return cmp.Or(s.view.Serving(view.Served{Address: running.Address, Feed: running.Feed, Already: true}),
					running.Show(ctx, !noOpen, phone))
			} else if err != nil {
				return err
			}
			defer server.Close()
			served := view.Served{Address: server.Address(), Feed: server.Feed()}
			if phone {
				if served.Pair, err = server.Pair(ctx); err != nil {
					return err
				}
			}
			if err := s.view.Serving(served); err != nil {
				return err
			}
			if !noOpen {
				server.OpenBrowser(s.app.Watcher)
			}
			return server.Serve(ctx)
		},
	}
}
