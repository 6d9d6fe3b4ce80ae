package topics

import (
	"bytes"
	"slices"
	"strings"

	"github.com/spacer/spacer/cmd/spacer/internal/format/spreadsheet"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// Formats that are only recognised, to be refused by name.
const (
	markup         Format = "HTML or XML"
	calendar       Format = "a calendar"
	jsonText       Format = "JSON"
	openDocument   Format = "an OpenDocument text or presentation"
	latex          Format = "a LaTeX document"
	otherZip       Format = "a zip archive"
	compressed     Format = "a compressed archive"
	picture        Format = "a picture"
	oldOffice      Format = "an old or password-protected Office file"
	slides         Format = "a PowerPoint presentation"
	binaryWorkbook Format = "a binary workbook (XLSB)"
	appleFile      Format = "a Numbers, Pages or Keynote file"
	richText       Format = "an RTF document"
	book           Format = "an EPUB book"
	mindMap        Format = "a mind map"
)

const pasteIt = "copy the list, and paste it into a text file"

// waysOut say how to get the text out of a container.
var waysOut = map[Format]string{
	markup:         "open it in a browser, " + pasteIt + " or a spreadsheet",
	openDocument:   "open it, " + pasteIt + ", or save it as DOCX",
	richText:       "open it in a word processor, and save it as DOCX or as plain text",
	otherZip:       "unpack it, and give the files that are in it",
	compressed:     "unpack it, and give the files that are in it",
	picture:        "have a phone's camera or another OCR program read its text, and paste that into a text file",
	oldOffice:      "save it as XLSX, DOCX or CSV, with no password",
	slides:         "open its outline view, " + pasteIt,
	binaryWorkbook: "save it as XLSX or CSV",
	appleFile:      "export it for Excel or Word, or as CSV",
	latex:          "give the PDF that it makes",
	book:           "open its table of contents, " + pasteIt,
	mindMap:        "export it as OPML or Markdown",
	wordFile:       "open it, " + pasteIt + " or a spreadsheet",
	pdfFile:        "open it, " + pasteIt + " or a spreadsheet",
}

// A sign is a file's first bytes, or the name of a part of an archive.
type sign struct {
	text   string
	format Format
}

var binaryStarts = []sign{
	{"\xd0\xcf\x11\xe0", oldOffice},
	{"%PDF-", pdfFile},
	{"SQLite format 3\x00", "an SQLite database"},
	{"\x89PNG", picture}, {"\xff\xd8\xff", picture}, {"GIF89a", picture},
	{"\x1f\x8b", compressed}, {"7z\xbc\xaf", compressed}, {"Rar!\x1a", compressed},
}

var archiveParts = []sign{
	{"collection.anki2", ankiPackage}, {"collection.anki21", ankiPackage}, {"collection.anki21b", ankiPackage},
	{"word/document.xml", wordFile},
	{"ppt/presentation.xml", slides},
	{"xl/workbook.bin", binaryWorkbook},
	{"Index/Document.iwa", appleFile},
	{"META-INF/container.xml", book},
	{"content.json", mindMap},
	{"xl/workbook.xml", Workbook}, {"_rels/.rels", Workbook},
	{"content.xml", openDocument}, {"encrypted-package", openDocument},
}

// textStarts are in lower case.
var textStarts = []sign{
	{"<?xml", markup}, {"<!doctype", markup}, {"<html", markup},
	{"<map version", mindMap},
	{"{\\rtf", richText},
	{"\\documentclass", latex}, {"\\begin{", latex}, {"\\section", latex},
	{"begin:vcard", "a vCard"},
	{"[playlist]\n", "a PLS playlist"},
}

// A foreignSyntax tells a format by a line that only it would have, in a file
// named as one. Without such a line the file is a list, whatever its name.
type foreignSyntax struct {
	extensions, line string
	format           Format
}

var foreignSyntaxes = []foreignSyntax{
	{".html .htm .xhtml .xml .xls .doc .mht .enex .svg", `</\w+>|/>`, markup},
	{".json .jsonl .ndjson", `^\s*[{\[]`, jsonText},
	{".yaml .yml", `^[\s-]*[\pL_][\pL\d_-]*: +\S`, "YAML"},
	{".toml .ini .cfg", `^[\w.-]+ *=`, "a TOML or INI file"},
	{".tex", `^\s*\\[a-z]+`, latex},
	{".bib", `^@\w+\{`, "a BibTeX file"},
	{".adoc .asciidoc", `^(?:=+|\*\*+) `, "AsciiDoc"},
	{".wiki .mediawiki", `^(?:==|\*\*)`, "wiki markup"},
	{".rst", `^\.\. `, "reStructuredText"},
	{".srt .vtt", `\d --> \d`, "subtitles"},
	{".cue", `^\s*TRACK \d`, "a cue sheet"},
	{".sql", `(?i)^(?:create|insert) `, "SQL"},
}

// binaryFormat returns the format that a file's first bytes give away, or "".
func binaryFormat(data []byte) Format {
	for _, s := range binaryStarts {
		if bytes.HasPrefix(data, []byte(s.text)) {
			return s.format
		}
	}
	return ""
}

func archiveFormat(archive *spreadsheet.Archive) Format {
	if strings.HasPrefix(archive.MainPart(""), "word/") {
		return wordFile
	}
	for _, s := range archiveParts {
		if archive.Has(s.text) {
			return s.format
		}
	}
	return otherZip
}

// htmlStart is a fragment of HTML. Markdown too may start with one.
var htmlStart = parse.Pattern(`^<(?:table|ul|ol|body|head|meta|div|h1|p)[ >]`)

// foreignFormat returns the format of a text that no command reads, or "".
func foreignFormat(text, extension string) Format {
	const sampleBytes = 16 << 10 // reaches past any preamble
	sample := text[:min(len(text), sampleBytes)]
	start := strings.ToLower(sample)
	for _, s := range textStarts {
		if strings.HasPrefix(start, s.text) {
			return s.format
		}
	}
	if !isMarkdown(extension) && htmlStart().MatchString(start) && !strings.Contains(sample, "\n#") {
		return markup
	}
	for _, s := range foreignSyntaxes {
		if slices.Contains(strings.Fields(s.extensions), extension) &&
			parse.Pattern("(?m)"+s.line)().MatchString(sample) {
			return s.format
		}
	}
	return ""
}

func isMarkdown(extension string) bool { return extension == ".md" || extension == ".markdown" }
