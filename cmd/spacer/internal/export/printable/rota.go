package printable

import (
	_ "embed"
	"html/template"
	"io"

	"github.com/spacer/spacer/cmd/spacer/internal/terminal"
)

//go:embed rota.html
var rotaSource string

// A Rota is two tables of plain text, each with its header first. The second may be nil.
type Rota struct {
	Title         string
	Turns, Shares [][]string
}

// WriteRota writes a page to print and pin up.
func WriteRota(w io.Writer, r Rota) error {
	page, err := template.New("rota").Funcs(template.FuncMap{"text": terminal.Safe}).Parse(rotaSource)
	if err != nil {
		return err
	}
	return page.Execute(w, struct {
		Rota
		Style template.CSS
	}{r, template.CSS(BaseStyle)})
}
