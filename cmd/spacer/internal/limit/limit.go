// Package limit states how large a file spacer reads. The limits on courses
// and problems stand beside their types; docs/reference.md lists them all.
package limit

import "fmt"

const (
	// FileBytes limits a text file, a workbook or a problem file.
	FileBytes = 64 << 20
	// UnpackedBytes limits the part of an archive that is unpacked: a
	// workbook's sheets, or an Anki package's collection without its media.
	UnpackedBytes = 512 << 20
	// Rows limits the rows of a table, the notes of a deck, the items of an
	// outline, the tracks of a playlist and the events of a calendar.
	Rows = 250_000
	// Columns limits the width of a table.
	Columns = 1_000
	// Nesting limits the depth of an outline, a calendar or a problem file.
	Nesting = 32
	// Occurrences limits how far the recurring events of one calendar expand.
	Occurrences = 200_000
	// NameRunes limits a name. A longer flashcard is cut to fit.
	NameRunes = 1_000
)

// Exceeded returns the error for input that has more of something than most.
func Exceeded(most int, what string) error {
	return fmt.Errorf("over the limit of %d %s", most, what)
}
