package spreadsheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// indexBytes limits the parts that are decoded whole, which list sheets and styles.
const indexBytes = 16 << 20

var (
	errUnpacked = fmt.Errorf("%w; save the one sheet as CSV", limit.Exceeded(limit.UnpackedBytes>>20, "MB unpacked"))
	errIndex    = fmt.Errorf("%w; save the one sheet as CSV",
		limit.Exceeded(indexBytes>>20, "MB of styles and sheet names"))
)

// An Archive is a zip file of XML parts. It holds all reads together to the limits.
type Archive struct {
	parts    map[string]*zip.File
	unpacked uint64
	tags     int
}

// OpenArchive lists the parts of a zip file.
func OpenArchive(data []byte) (*Archive, error) {
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, ErrDamaged
	}
	a := &Archive{parts: map[string]*zip.File{}}
	for _, f := range r.File {
		a.parts[partKey(f.Name)] = f
	}
	return a, nil
}

func partKey(name string) string { return strings.ToLower(strings.ReplaceAll(name, "\\", "/")) }

// Has reports whether there is a part of that name, in any letter case.
func (a *Archive) Has(part string) bool { return a.parts[partKey(part)] != nil }

// open holds a part to the limit by its stated size. The zip reader fails if
// the part turns out longer.
func (a *Archive) open(part string) (io.ReadCloser, error) {
	f := a.parts[partKey(part)]
	if f == nil {
		return nil, ErrDamaged
	}
	if f.UncompressedSize64 > limit.UnpackedBytes || a.unpacked > limit.UnpackedBytes {
		return nil, errUnpacked
	}
	r, err := f.Open()
	if err != nil {
		return nil, ErrDamaged
	}
	return r, nil
}

// StartsWith reports whether there is a part of that name that starts with the text.
func (a *Archive) StartsWith(part, text string) bool {
	r, err := a.open(part)
	if err != nil {
		return false
	}
	defer func() { _ = r.Close() }()
	start := make([]byte, len(text))
	_, err = io.ReadFull(r, start)
	return err == nil && string(start) == text
}

// Unmarshal decodes a small part with encoding/xml.
func (a *Archive) Unmarshal(part string, into any) error {
	r, err := a.open(part)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }()
	if a.parts[partKey(part)].UncompressedSize64 > indexBytes {
		return errIndex
	}
	if err := xml.NewDecoder(r).Decode(into); err != nil {
		return ErrDamaged
	}
	return nil
}
