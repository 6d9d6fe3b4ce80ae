package ankifile

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"

	"github.com/spacer/spacer/cmd/spacer/internal/english"
	"github.com/spacer/spacer/cmd/spacer/internal/format/textfile"
	"github.com/spacer/spacer/cmd/spacer/internal/reading"
)

// collectionNames has the newest generation first. Beside a newer collection,
// collection.anki2 is a decoy that asks the user of an old Anki to update.
var collectionNames = []string{compressedName, "collection.anki21", "collection.anki2"}

const compressedName = "collection.anki21b"

// ReadPackage reads an .apkg or .colpkg file of any generation: a topic for
// each note in the order they were made, and for each new card of a studied
// note, or with byDeck for each deck.
func ReadPackage(path string, byDeck bool) (reading.List, error) {
	file, err := textfile.Open(path)
	if err != nil {
		return reading.List{}, err
	}
	defer func() { _ = file.Close() }()
	all, err := readArchive(file)
	if err != nil {
		return reading.List{}, fmt.Errorf("%s: %w", path, err)
	}
	return all.list(path, byDeck), nil
}

func (c contents) list(file string, byDeck bool) reading.List {
	topics := make([]reading.Topic, len(c.notes))
	var split, suspended int
	for i, n := range c.notes {
		if topics[i] = n.Topic; byDeck {
			topics[i].Cards = len(slices.DeleteFunc(slices.Clone(n.cards), func(c card) bool { return c.suspended }))
		}
		if n.split() {
			split++
		}
		if n.suspended() {
			suspended++
		}
	}
	var notices []string
	if split > 0 {
		notices = append(notices, fmt.Sprintf("%s: %s with cards in several decks went to the first card's deck",
			file, english.Count(split, "note")))
	}
	if suspended > 0 {
		notices = append(notices, fmt.Sprintf("%s: %s suspended in Anki, and so not planned",
			file, english.Count(suspended, "note")))
	}
	list := listOf(file, topics, byDeck, notices)
	if byDeck {
		return list
	}
	list.Progress = c.scheduled
	siblings := addSiblings(&list, c.notes)
	if siblings > 0 {
		list.Source += fmt.Sprintf(", and for %s of notes that are studied", english.Count(siblings, "new card"))
	}
	return list
}

func readArchive(file *os.File) (contents, error) {
	info, err := file.Stat()
	if err != nil {
		return contents{}, err
	}
	archive, err := openArchive(file, info.Size())
	if err != nil {
		return contents{}, err
	}
	entry, err := findCollection(archive)
	if err != nil {
		return contents{}, err
	}
	// SQLite reads a file a page at a time, so a large collection costs little memory.
	temp, err := os.CreateTemp("", "spacer-anki-*")
	if err != nil {
		return contents{}, noRoom(err)
	}
	remove := func() { _ = os.Remove(temp.Name()) }
	defer remove()
	err = unpack(temp, entry)
	closeErr := temp.Close()
	if err == nil && closeErr != nil {
		err = noRoom(closeErr)
	}
	if err != nil {
		return contents{}, err
	}
	c, err := openCollection(temp.Name())
	if err != nil {
		return contents{}, err
	}
	defer c.close()
	remove() // where an open file can be removed, not even a kill now leaves it behind
	return c.read(file.Name())
}

// findCollection also looks in folders, where zipping a package again puts it.
func findCollection(archive *zip.Reader) (*zip.File, error) {
	for _, entry := range archive.File {
		if entry.Name == "meta" && isNewerGeneration(entry) {
			return nil, errors.New(`it is from a newer Anki than spacer knows; ` +
				`export it with "Support older Anki versions"`)
		}
	}
	for _, name := range collectionNames {
		for _, entry := range archive.File {
			if path.Base(entry.Name) == name {
				return entry, nil
			}
		}
	}
	return nil, errors.New("this archive holds no Anki collection; export the deck from Anki as an .apkg file")
}

// isNewerGeneration reads the package's version, field 1 of a protocol buffer.
// Without this, a fourth generation's decoy would be read as the collection.
func isNewerGeneration(meta *zip.File) bool {
	r, err := meta.Open()
	if err != nil {
		return false
	}
	defer func() { _ = r.Close() }()
	var field [2]byte
	_, err = io.ReadFull(r, field[:])
	return err == nil && field[0] == 1<<3 && int(field[1]) > len(collectionNames)
}

func damaged(cause error) error {
	return fmt.Errorf("its collection is damaged (%w); export it from Anki again", cause)
}
