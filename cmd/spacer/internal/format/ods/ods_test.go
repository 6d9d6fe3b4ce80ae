package ods

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/topics/topicstest"
)

// A recorder writes each cell as "line,column=text", and stops at a limit as a table would.
type recorder []string

func (r *recorder) Cell(c spreadsheet.Cell) error {
	*r = append(*r, fmt.Sprintf("%d,%d=%s%s", c.Line, c.Column, c.Text, strings.Repeat("!", int(c.Fault))))
	if c.Hidden {
		*r = append(*r, "(hidden)")
	}
	if len(*r) > 100 {
		return spreadsheet.ErrCells
	}
	return nil
}

func (r *recorder) Merge(m spreadsheet.Merge) { *r = append(*r, fmt.Sprint(m)) }

func open(t *testing.T, parts map[string]string) ([]spreadsheet.Sheet, error) {
	t.Helper()
	archive, err := spreadsheet.OpenArchive(topicstest.Zip(t, parts))
	if err != nil {
		t.Fatal(err)
	}
	return Open(archive)
}

func read(t *testing.T, rows string) (string, error) {
	t.Helper()
	sheets, err := open(t, map[string]string{content: "<document-content><table>" + rows +
		"</table></document-content>"})
	if err != nil {
		return "", err
	}
	var r recorder
	err = sheets[0].Read(&r)
	return strings.Join(r, " "), err
}

func TestCells(t *testing.T) {
	for cell, want := range map[string]string{
		`><p>a<s c="2"/><span>b</span> &amp;</p><p>c<line-break/>d</p>`:     "a  b &\nc\nd",
		`><annotation><p>note</p></annotation><p>a<!-- <b> --></p>`:         "a",
		`o:value-type="date" o:date-value="2027-02-03T09:00:00"><p>2/3</p>`: "2027-02-03",
		`value-type="time" time-value="PT01H15M00S"><p>01:15</p>`:           "1:15",
		`value-type="time" time-value="PT00H04M00S"><p>04:00</p>`:           "0:04:00",
		`value-type="float" value="2.25"><p>2,3 h</p>`:                      "2.25 h",
		`value-type="float" value="3.1"><p>3,10</p>`:                        "3.10",
		`value-type="float" value="1200"><p>1.200</p>`:                      "1200",
		`value-type="percentage" value="0.07"><p>7%</p>`:                    "7%",
		`formula="of:=1>0">`: "!!",
		`formula="of:=1/0" calcext:value-type="error"><p>#DIV/0</p>`: "#DIV/0!",
	} {
		got, err := read(t, "<table-row><table-cell "+cell+"</table-cell></table-row>")
		if got != "1,0="+want {
			t.Errorf("%s: got %q, %v; want %q", cell, got, err, want)
		}
	}
}

func TestRepeatsAndMerges(t *testing.T) {
	got, err := read(t, `<table-row number-rows-repeated="2"><table-cell/>
		<table-cell number-columns-repeated="2"><p>a</p></table-cell></table-row>
		<table-row><table-cell number-rows-spanned="2"><p>b</p></table-cell></table-row>
		<table-row><covered-table-cell><p>old</p></covered-table-cell><table-cell><p>c</p></table-cell></table-row>
		<table-row number-rows-repeated="1048000"><table-cell number-columns-repeated="16384"/></table-row>`)
	if got != "{0 3 4} 1,1=a 1,2=a 2,1=a 2,2=a 3,0=b 4,1=c" {
		t.Errorf("got %q, %v", got, err)
	}
	_, err = read(t, `<table-row number-rows-repeated="999999999"><table-cell><p>a</p></table-cell></table-row>`)
	if !errors.Is(err, spreadsheet.ErrCells) {
		t.Errorf("endless rows give %v", err)
	}
}

func TestHiddenRows(t *testing.T) {
	const cell = "<table-cell><p>a</p></table-cell></table-row>"
	got, err := read(t, `<table-row table:visibility="collapse">`+cell+`<table-row table:visibility="visible">`+cell+
		`<table-row table:visibility="filter" number-rows-repeated="2">`+cell+`<table-row>`+cell)
	if got != "1,0=a (hidden) 2,0=a 3,0=a (hidden) 4,0=a (hidden) 5,0=a" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	for want, parts := range map[error]map[string]string{
		spreadsheet.ErrDamaged: {content: "<document-content><table><table-row>"},
		errPassword:            {content: "?", "META-INF/manifest.xml": "<m:encryption-data/>"},
	} {
		if _, err := open(t, parts); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
