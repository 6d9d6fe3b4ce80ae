// Package xspf reads playlists in the XML Shareable Playlist Format, versions 0
// and 1. Start at [Read].
package xspf

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/tracklist"
	"github.com/spacer/spacer/cmd/spacer/internal/limit"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

var start = parse.Pattern(`(?is)^\s*(?:(?:<\?.*?\?>|<!.*?>)\s*)*<(?:\w+:)?playlist[\s>]`)

// Looks reports whether the root element of a text is playlist.
func Looks(text string) bool {
	const sampleBytes = 4 << 10 // reaches past a declaration and comments
	return start().MatchString(text[:min(len(text), sampleBytes)])
}

type track struct {
	Base      string   `xml:"base,attr"`
	Locations []string `xml:"location"` // other places of the same recording
	Title     string   `xml:"title"`
	Creator   string   `xml:"creator"`
	Duration  string   `xml:"duration"`
	// The last resort for a name.
	Annotation string `xml:"annotation"`
}

// Read returns the tracks in order, repeats included. A location on this
// machine becomes a plain path. The name is for messages.
func Read(name, text string) ([]tracklist.Entry, error) {
	d := xml.NewDecoder(strings.NewReader(text))
	// Scripts write HTML's entities, and bare ampersands in addresses.
	d.Strict, d.Entity = false, xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	entries, line, err := readTracks(d)
	if _, ok := errors.AsType[*xml.SyntaxError](err); ok {
		line, _ = d.InputPos()
		err = errors.New("the XSPF is broken or cut short; export it again")
	}
	if err != nil {
		return nil, fmt.Errorf("%s line %d: %w", name, line, err)
	}
	return entries, nil
}

func readTracks(d *xml.Decoder) (entries []tracklist.Entry, line int, err error) {
	base := ""
	var untitled []int
	for err == nil {
		var token xml.Token
		token, err = d.Token()
		line, _ = d.InputPos()
		element, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		switch strings.ToLower(element.Name.Local) {
		case "playlist", "tracklist":
			for _, a := range element.Attr {
				if a.Name.Local == "base" {
					base = resolve(base, a.Value)
				}
			}
		case "track":
			var t track
			var e tracklist.Entry
			if err = d.DecodeElement(&t, &element); err == nil {
				e, err = t.entry(line, base)
			}
			if t.Title == "" {
				untitled = append(untitled, len(entries))
			}
			entries = append(entries, e)
		default:
			err = d.Skip() // an extension may have tracks of its own
		}
		if len(entries) > limit.Rows {
			err = tracklist.ErrTooMany
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	tracklist.DropNumbers(entries, untitled)
	return entries, line, err
}

func (t track) entry(line int, base string) (tracklist.Entry, error) {
	e := tracklist.Entry{Line: line, Title: oneLine(t.Title), Artist: oneLine(t.Creator)}
	location := strings.TrimSpace(cmp.Or(t.Locations...))
	if location != "" {
		location = resolve(resolve(base, t.Base), location)
		e.Path = tracklist.LocalPath(location)
		if !tracklist.IsAddress(location) {
			e.Path = tracklist.Unescape(location)
		}
	}
	if e.Title == "" {
		e.NameAfter(cmp.Or(oneLine(t.Annotation), tracklist.FileName(e.Path)))
	}
	duration := cmp.Or(strings.TrimSpace(t.Duration), "0")
	milliseconds, err := strconv.ParseFloat(duration, 64)
	if err != nil || !(milliseconds <= float64(tracklist.MostHours*time.Hour/time.Millisecond)) {
		return e, fmt.Errorf("duration %.40q is not a track's milliseconds; write <duration>215000</duration>",
			duration)
	}
	e.Length = time.Duration(max(milliseconds, 0)) * time.Millisecond
	return e, e.Check()
}

// oneLine undoes the indentation of a name that was wrapped.
func oneLine(text string) string { return tracklist.Clean(strings.Join(strings.Fields(text), " ")) }

// resolve applies an xml:base. One that is itself relative stays so, which
// [url.URL.ResolveReference] would not allow.
func resolve(base, reference string) string {
	if base == "" || tracklist.IsAddress(reference) || tracklist.HasDrive(reference) {
		return reference
	}
	from, err := url.Parse(base)
	if err == nil && from.IsAbs() {
		if to, err := from.Parse(reference); err == nil {
			return to.String()
		}
	}
	if strings.HasPrefix(reference, "/") {
		return reference
	}
	return tracklist.Folder(base) + reference
}
