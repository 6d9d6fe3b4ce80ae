package ankiconnect_test

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/anki/ankiconnect"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const secret = "open-sesame"

func replying(body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, body) }
}

// failing answers the two calls with which a client begins.
func failing(reason string) http.HandlerFunc {
	return replying(fmt.Sprintf(`{"result": [{"result": {}, "error": null}, {"error": %q}], "error": null}`, reason))
}

func TestEachFailureSaysWhatToDo(t *testing.T) {
	t.Parallel()
	elsewhere := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
		t.Error("a redirect was followed")
	}))
	defer elsewhere.Close()
	const foreign = "check the address"
	for name, test := range map[string]struct {
		server http.HandlerFunc
		want   error
		advice string
	}{
		"not running":    {nil, ankiconnect.ErrNotRunning, "start Anki"},
		"old add-on":     {failing("unsupported action"), ankiconnect.ErrAddOn, "install or update"},
		"wrong key":      {failing("valid api key must be provided"), ankiconnect.ErrKey, "SPACER_ANKI_KEY"},
		"error":          {replying(`{"result": null, "error": "bad ` + secret + `"}`), ankiconnect.ErrReply, "bad"},
		"error in multi": {failing("bad " + secret), ankiconnect.ErrReply, "getActiveProfile"},
		"a page":         {replying("<html>" + secret), ankiconnect.ErrNotAnkiConnect, foreign},
		"other JSON":     {replying(`{"ok": true}`), ankiconnect.ErrNotAnkiConnect, foreign},
		"too few":        {replying(`{"result": [], "error": null}`), ankiconnect.ErrNotAnkiConnect, foreign},
		"not found":      {http.NotFound, ankiconnect.ErrNotAnkiConnect, foreign},
		"redirect": {
			http.RedirectHandler(elsewhere.URL, http.StatusTemporaryRedirect).ServeHTTP,
			ankiconnect.ErrNotAnkiConnect, foreign,
		},
		"too large": {replying(strings.Repeat(" ", limit.FileBytes+1)), ankiconnect.ErrTooLarge, "64 MB"},
		"cut off": {
			func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
			ankiconnect.ErrCutOff, "still running",
		},
		"silent": {
			func(_ http.ResponseWriter, r *http.Request) {
				_, _ = io.Copy(io.Discard, r.Body)
				<-r.Context().Done()
			},
			ankiconnect.ErrTimeout, "close any dialog",
		},
	} {
		server := httptest.NewServer(test.server)
		options := ankiconnect.Options{URL: server.URL, Key: secret}
		switch name {
		case "not running":
			server.Close()
		case "silent":
			options.Timeout = 100 * time.Millisecond
		}
		client, err := ankiconnect.New(options)
		if err != nil {
			t.Fatal(err)
		}
		_, err = client.Open(t.Context(), ankiconnect.Identity{})
		text := fmt.Sprintf("%v %+v %#v", err, client, client)
		if !errors.Is(err, test.want) || !strings.Contains(text, test.advice) || strings.Contains(text, secret) {
			t.Errorf("%s: %s", name, text)
		}
		server.Close()
	}
}

func TestABadAddressIsRefused(t *testing.T) {
	t.Parallel()
	for _, url := range []string{"127.0.0.1:8765", "ftp://localhost", "http://", "http://me:" + secret + "@localhost"} {
		_, err := ankiconnect.New(ankiconnect.Options{URL: url})
		if err == nil || strings.Contains(err.Error(), secret) {
			t.Errorf("%s: %v", url, err)
		}
	}
}
