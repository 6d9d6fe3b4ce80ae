// Package spreadsheet holds what the readers of XLSX and ODS share: the sheets
// and cells that they return, a zip of XML read within the limits, and the
// writing of numbers. Start at [Sheet].
package spreadsheet

import (
	"errors"
	"fmt"

	"github.com/spacer/spacer/cmd/spacer/internal/limit"
)

// MaxCells limits the cells of a table, which at the limits of both rows and
// columns would not fit in memory.
const MaxCells = 20 * limit.Rows

// The errors of a workbook as a whole. None names the file.
var (
	ErrDamaged = errors.New("the workbook is damaged; open it in a spreadsheet and save it again, as XLSX or CSV")
	ErrCells   = fmt.Errorf("%w; split it into smaller files", limit.Exceeded(MaxCells, "cells"))
	ErrText    = fmt.Errorf("%w; split it into smaller files", limit.Exceeded(limit.FileBytes>>20, "MB of text"))
)

// A Sheet is one tab of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	// Read hands over the cells that are not empty, row by row. It stops at the
	// receiver's first error, and returns it.
	Read func(Receiver) error
}

// A Receiver takes the contents of a sheet.
type Receiver interface {
	Cell(Cell) error
	Merge(Merge)
}

// A Cell has its text as a CSV file would, with dates as 2027-05-12.
type Cell struct {
	Line   int // from 1
	Column int // from 0
	Text   string
	Fault  Fault
	Hidden bool // its row is, by hand or by a filter
}

// A Fault is what is wrong with the result of a cell's formula.
type Fault uint8

const (
	// Sound is a cell with a value.
	Sound Fault = iota
	// Failed is a cell whose text is an error, such as #REF!.
	Failed
	// Uncalculated is a formula with no saved result. The cell has no text.
	Uncalculated
)

// A Merge is a cell that reaches down over several lines.
type Merge struct{ Column, FirstLine, LastLine int }
