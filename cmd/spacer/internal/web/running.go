package web

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"
)

// Running is the error of [Listen] when another process serves the same course on the port.
type Running struct{ Address, Feed string }

func (Running) Error() string { return "the course is being served already" }

// proof shows that a server knows the secret, so that it is never sent to another user's program on the port.
func proof(secret, host, challenge string) string {
	mac := hmac.New(sha256.New, []byte(secret))
	fmt.Fprint(mac, host, " ", challenge)
	return hex.EncodeToString(mac.Sum(nil))
}

func ask(ctx context.Context, method, address string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, method, address, nil)
	if err != nil {
		return "", err
	}
	response, err := new(http.Transport).RoundTrip(request) // with no proxy, and no redirect
	if err != nil {
		return "", err
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, 1<<10))
	return string(body), errors.Join(err, response.Body.Close())
}

func proves(host, secret string) bool {
	challenge := rand.Text()
	answer, err := ask(context.Background(), http.MethodGet, "http://"+host+"/proof?"+challenge)
	return err == nil && equal(answer, proof(secret, host, challenge))
}

// Show has the running server open a browser. It alone can start to listen for a phone, from its page.
func (r Running) Show(ctx context.Context, open, phone bool) error {
	if open {
		if _, err := ask(ctx, http.MethodPost, r.Address+"open"); err != nil {
			return err
		}
	}
	if phone {
		return errors.New("to pair a phone with the spacer that is running, choose Phone on its page")
	}
	return nil
}

func open(r *request) error {
	r.server.OpenBrowser(r)
	return nil
}
