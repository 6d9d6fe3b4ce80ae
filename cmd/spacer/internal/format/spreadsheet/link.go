package spreadsheet

import (
	"path"
	"strings"
)

// A Link is a relationship from one part of an Office file to another.
type Link struct{ ID, Kind, Part string }

// MainPart returns the part that an Office file starts from. Programs differ in
// what they call it, and a file that does not say has the usual one.
func (a *Archive) MainPart(usual string) string {
	links, _ := a.Links("")
	for _, l := range links {
		if l.Kind == "officeDocument" && a.Has(l.Part) {
			return l.Part
		}
	}
	return usual
}

// Links returns the relationships of a part, or of the package for "".
func (a *Archive) Links(part string) ([]Link, error) {
	var written struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	if err := a.Unmarshal(folder+"_rels/"+name+".rels", &written); err != nil {
		return nil, err
	}
	var links []Link
	for _, l := range written.All {
		target, absolute := strings.CutPrefix(l.Target, "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		links = append(links, Link{l.ID, path.Base(l.Type), target})
	}
	return links, nil
}
