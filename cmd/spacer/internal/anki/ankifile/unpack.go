package ankifile

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

const (
	// indexMB holds the names of some half a million pictures and sounds.
	indexMB = 32
	// windowBytes is the most that zstd itself decodes unasked; Anki needs a few MB.
	windowBytes = 128 << 20
)

// A rationedFile fails once more than left bytes have been read from it.
type rationedFile struct {
	file io.ReaderAt
	left int64
}

func (r *rationedFile) ReadAt(p []byte, offset int64) (int, error) {
	r.left -= int64(len(p))
	if r.left < 0 {
		return 0, io.ErrShortBuffer
	}
	return r.file.ReadAt(p, offset)
}

// openArchive limits the index, which archive/zip keeps in memory whole.
func openArchive(file io.ReaderAt, size int64) (*zip.Reader, error) {
	rationed := &rationedFile{file, indexMB << 20}
	archive, err := zip.NewReader(rationed, size)
	switch {
	case rationed.left < 0:
		over := limit.Exceeded(indexMB, "MB in an archive's list of files")
		return nil, fmt.Errorf("%w; export it without media", over)
	case err != nil:
		return nil, errors.New("this is not an Anki package, or it is cut short; export it from Anki again")
	}
	rationed.left = math.MaxInt64
	return archive, nil
}

// unpack writes nothing if the entry is over the limit.
func unpack(to io.Writer, entry *zip.File) error {
	if entry.UncompressedSize64 > limit.UnpackedBytes {
		return tooLarge()
	}
	// A zstd stream need not state its size, and counting it is quicker than writing it.
	if isCompressed(entry) {
		if err := copyEntry(io.Discard, entry); err != nil {
			return err
		}
	}
	return copyEntry(to, entry)
}

func isCompressed(entry *zip.File) bool { return strings.HasSuffix(entry.Name, compressedName) }

func copyEntry(to io.Writer, entry *zip.File) error {
	zipped, err := entry.Open()
	if err != nil {
		return damaged(err)
	}
	defer func() { _ = zipped.Close() }()
	var from io.Reader = zipped
	if isCompressed(entry) {
		decoder, err := zstd.NewReader(zipped, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(windowBytes))
		if err != nil {
			return err
		}
		defer decoder.Close()
		from = decoder
	}
	size, err := io.Copy(to, io.LimitReader(from, limit.UnpackedBytes+1))
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Op == "write" {
		return noRoom(err)
	}
	switch {
	case errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded):
		over := limit.Exceeded(windowBytes>>20, "MB of memory to unpack a collection")
		return fmt.Errorf("%w; export it from Anki again", over)
	case err != nil:
		return damaged(err)
	case size > limit.UnpackedBytes:
		return tooLarge()
	}
	return nil
}

func tooLarge() error { return tooMany(limit.UnpackedBytes>>20, "MB in an unpacked collection") }

func noRoom(cause error) error {
	return fmt.Errorf("it cannot be unpacked (%w); set TMPDIR to a folder with room", cause)
}
