// Package ankiconnect reads and schedules the cards of a running Anki, through the AnkiConnect add-on.
//
// [New] makes a client, and [Client.Open] returns the open [Collection], which serves for one command:
//
//   - [Collection.Pull] returns what has changed since the last pull.
//   - [Collection.Prepare] turns a [Plan] into a [Push], and writes nothing.
//   - [Collection.Apply] carries out the push, once the caller has stored its [Record].
//   - [Collection.Restore] puts back what a record holds.
//
// The add-on has no call for the date, the rollover hour or a card's memory state. Anki's search can compare
// each of them with a number, so search.go and calendar.go find them by asking.
package ankiconnect

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// DefaultURL is where the add-on listens unless its configuration says otherwise.
const DefaultURL = "http://127.0.0.1:8765"

const (
	protocolVersion = 6
	addOnCode       = "2055492159"
	defaultTimeout  = time.Minute
	// mostQuoted is how many characters of Anki's own error a message repeats.
	mostQuoted = 200
)

// The ways in which a call fails, for [errors.Is]. The error that wraps one says what to do.
var (
	// ErrNotRunning is also what an Anki without the add-on gives, since neither listens.
	ErrNotRunning = errors.New("nothing answers")
	// ErrAddOn is for a server that speaks the protocol but lacks a call.
	ErrAddOn           = errors.New("the AnkiConnect add-on is missing a call or is too old")
	ErrNoProfile       = errors.New("no profile is open in Anki")
	ErrKey             = errors.New("AnkiConnect refused the key")
	ErrReply           = errors.New("an error came from Anki")
	ErrNotAnkiConnect  = errors.New("the reply is not AnkiConnect's")
	ErrTooLarge        = errors.New("the reply is too large")
	ErrTimeout         = errors.New("no reply came in time")
	ErrCutOff          = errors.New("the connection broke")
	ErrOtherCollection = errors.New("another collection is open in Anki")
	ErrNoDeck          = errors.New("no such deck")
)

// Options are the settings of a client. The zero value suits an add-on as it is installed.
type Options struct {
	Log     func(event string) // is told of each request, but never of its key or contents
	URL     string             // [DefaultURL] if empty
	Key     string             // the add-on's apiKey, if it has one
	Timeout time.Duration      // for each request; a minute if zero
	// Now is the computer's clock, [time.Now] if nil. It only settles what Anki's own answers leave open.
	Now func() time.Time
}

// A Client talks to one address. It uses no proxy and follows no redirect.
type Client struct {
	url  string
	key  func() string // a function, so that printing a client can't show it
	now  func() time.Time
	http *http.Client
	log  func(string)
}

// New checks the address, and does not yet connect.
func New(options Options) (*Client, error) {
	address, err := url.Parse(cmp.Or(options.URL, DefaultURL))
	if err != nil || address.Scheme != "http" && address.Scheme != "https" || address.Hostname() == "" ||
		address.User != nil || address.RawQuery != "" {
		// The address is not repeated, since it may hold a password.
		return nil, fmt.Errorf("the address of AnkiConnect can't be used; write it like %s", DefaultURL)
	}
	if options.Now == nil {
		options.Now = time.Now
	}
	return &Client{
		url: address.String(),
		key: func() string { return options.Key },
		now: options.Now,
		log: options.Log,
		http: &http.Client{
			// The add-on closes each connection after one reply, without saying so.
			Transport:     &http.Transport{DisableKeepAlives: true},
			CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
			Timeout:       cmp.Or(options.Timeout, defaultTimeout),
		},
	}, nil
}

type params map[string]any

// A call is an action, with the place for its result.
type call struct {
	action string
	params params
	result any
}

type request struct {
	Action  string `json:"action"`
	Version int    `json:"version"`
	Params  params `json:"params,omitempty"`
	Key     string `json:"key,omitempty"`
}

// do sends the calls in one request. Anki runs them in order with nothing between, and goes on after one fails.
func (c *Client) do(ctx context.Context, calls ...call) error {
	if len(calls) == 0 {
		return nil
	}
	// The add-on checks the key and the version of each call anew.
	requests := make([]request, len(calls))
	for i, call := range calls {
		requests[i] = request{call.action, protocolVersion, call.params, c.key()}
	}
	body, err := c.post(ctx, request{"multi", protocolVersion, params{"actions": requests}, c.key()})
	if err != nil {
		return err
	}
	var whole reply[[]reply[json.RawMessage]]
	if json.Unmarshal(body, &whole) != nil {
		return c.foreign()
	}
	if err := c.refusal("multi", whole.Error); err != nil {
		return err
	}
	if len(whole.Result) != len(calls) {
		return c.foreign()
	}
	for i, part := range whole.Result {
		if err := c.refusal(calls[i].action, part.Error); err != nil {
			return err
		}
		if json.Unmarshal(part.Result, calls[i].result) != nil {
			return c.foreign()
		}
	}
	return nil
}

type reply[T any] struct {
	Result T               `json:"result"`
	Error  json.RawMessage `json:"error"` // always there, and null on success
}

func (c *Client) post(ctx context.Context, r request) ([]byte, error) {
	body, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	post, err := http.NewRequestWithContext(ctx, http.MethodPost, c.url, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	post.Header.Set("Content-Type", "application/json")
	began := time.Now()
	response, err := c.http.Do(post)
	if c.log != nil {
		c.log(fmt.Sprintf("asked Anki for %s: %d bytes, %v, failed: %t", r.Action, len(body), time.Since(began), err != nil))
	}
	if err != nil {
		return nil, c.unanswered(err)
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK {
		return nil, c.foreign()
	}
	body, err = io.ReadAll(io.LimitReader(response.Body, limit.FileBytes+1))
	if err != nil {
		return nil, c.unanswered(err)
	}
	if len(body) > limit.FileBytes {
		return nil, fmt.Errorf("%w at %s, %w; check the address, or take pasted pictures out of very large notes",
			ErrTooLarge, c.url, limit.Exceeded(limit.FileBytes>>20, "MB"))
	}
	return body, nil
}

// unanswered explains a failure of HTTP. It leaves out the cause's text, which may quote the server.
func (c *Client) unanswered(err error) error {
	var timeout net.Error
	var network *net.OpError
	switch {
	case errors.Is(err, context.Canceled):
		return context.Canceled
	case errors.As(err, &timeout) && timeout.Timeout():
		return fmt.Errorf("%w from %s; close any dialog in Anki, let it finish what it is doing, and try again",
			ErrTimeout, c.url)
	case errors.As(err, &network) && network.Op == "dial":
		return fmt.Errorf("%w at %s; start Anki, or if it is running, install AnkiConnect "+
			"(Tools > Add-ons > Get Add-ons, code %s) and restart it", ErrNotRunning, c.url, addOnCode)
	case network != nil, errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("%w at %s; check that Anki is still running, and try again", ErrCutOff, c.url)
	}
	return c.foreign()
}

func (c *Client) foreign() error {
	return fmt.Errorf("%w at %s; check the address against webBindPort in the add-on's configuration, "+
		"and that no other program has taken the port", ErrNotAnkiConnect, c.url)
}

// refusal explains the error field of a reply, if it holds one.
func (c *Client) refusal(action string, field json.RawMessage) error {
	var text *string
	switch {
	case json.Unmarshal(field, &text) != nil:
		return c.foreign()
	case text == nil:
		return nil
	case *text == "valid api key must be provided":
		return fmt.Errorf("%w; set SPACER_ANKI_KEY to the apiKey under Tools > Add-ons > AnkiConnect > Config, "+
			"or unset it if that is null", ErrKey)
	case *text == "unsupported action":
		return fmt.Errorf("%w (%s); install or update it under Tools > Add-ons, code %s, and restart Anki",
			ErrAddOn, action, addOnCode)
	case *text == "collection is not available":
		return fmt.Errorf("%w; open yours, or wait until Anki has synced, and try again", ErrNoProfile)
	}
	return c.failed(action, *text)
}

func (c *Client) failed(action, reason string) error {
	if c.key() != "" {
		// Some errors repeat the request, with the key as it is or as JSON escapes it.
		escaped, _ := json.Marshal(c.key())
		reason = strings.NewReplacer(c.key(), "[key]", string(escaped[1:len(escaped)-1]), "[key]").Replace(reason)
	}
	return fmt.Errorf("%w in %s: %.*q; try again, and if it stays, run Tools > Check Database in Anki",
		ErrReply, action, mostQuoted, reason)
}
