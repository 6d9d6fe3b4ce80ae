package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// Imports run down these layers, never up.
func TestImportsRunOneWay(t *testing.T) {
	const module, internal = "github.com/spacer/spacer/", "cmd/spacer/internal/"
	var layers []string
	for name := range strings.FieldsSeq("command web view export app playlist topics calendar anki format reading " +
		"field crash parse limit terminal english message") {
		layers = append(layers, internal+name)
	}
	layers = append(layers, "store", "migrations", "scheduler", "spacing")
	layerOf := func(path string) int {
		return slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(path, module+layer) })
	}
	forbidden := map[string][]string{
		internal + "app":    {"github.com/urfave", "github.com/rs/zerolog", "log", module + internal + "terminal"},
		internal + "format": {module + "store"},
		"scheduler":         {"os", "net", "database"},
		"spacing":           {"os", "net", "database"},
	}
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "../../...").Output()
	if err != nil || !strings.Contains(string(listing), internal+"app ") {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		own := layerOf(paths[0])
		if own < 0 && strings.Contains(paths[0], internal) {
			t.Errorf("%s is in no layer", paths[0])
		}
		for _, imported := range paths[1:] {
			isIt := func(prefix string) bool { return strings.HasPrefix(imported+"/", prefix+"/") }
			if own >= 0 && (layerOf(imported) >= 0 && layerOf(imported) < own ||
				slices.ContainsFunc(forbidden[layers[own]], isIt)) {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
}

// Below the command line and its wording, a remedy is a value. Each front end has its own way to offer it.
func TestOnlyTheTerminalNamesFlags(t *testing.T) {
	names := regexp.MustCompile(
		`(^|[\s(])--[a-z]|\bspacer (plan|list|today|undo|edit|move|remove|restore|anki|help|check)\b`)
	files := 0
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		terminal := regexp.MustCompile(`/(command|view|terminal|examples|ankitest)/|_test.go$`).
			MatchString(filepath.ToSlash(path))
		if err != nil || terminal || filepath.Ext(path) != ".go" {
			return err
		}
		files++
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		ast.Inspect(file, func(n ast.Node) bool {
			if literal, ok := n.(*ast.BasicLit); ok && names.MatchString(literal.Value[1:]) {
				t.Errorf("%s: %s", path, literal.Value)
			}
			return true
		})
		return err
	})
	if err != nil || files < 200 {
		t.Fatalf("%d files, %v", files, err)
	}
}
