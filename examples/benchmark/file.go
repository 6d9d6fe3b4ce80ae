package main

import (
	"encoding/json"
	"os"

	"github.com/spacer/spacer/scheduler/timetable"
)

type problemJSON struct {
	Kind     string     `json:"kind"`
	Goal     string     `json:"goal"`
	Capacity []int      `json:"capacity"`
	Units    []unitJSON `json:"units"`
}

type unitJSON struct {
	Name       string   `json:"name"`
	Learn      int      `json:"learn"`
	Review     int      `json:"review"`
	Gaps       [][2]int `json:"gaps"`
	MinReviews int      `json:"min_reviews"`
	Earliest   int      `json:"earliest,omitzero"`
	Latest     int      `json:"latest,omitzero"`
	Deadline   int      `json:"deadline,omitzero"`
	After      []string `json:"after,omitzero"`
}

// write saves a problem as a problem file, so that other solvers can try it.
func write(path string, p timetable.Problem) error {
	file := problemJSON{Kind: "timetable", Goal: "min_peak", Capacity: p.Capacity}
	for _, u := range p.Units {
		unit := unitJSON{u.Name, u.Learn, u.Review, nil, u.MinReviews, u.Earliest, u.Latest, u.Deadline, nil}
		for _, gap := range u.Gaps {
			unit.Gaps = append(unit.Gaps, [2]int{gap.Min(), gap.Max()})
		}
		for _, before := range u.After {
			unit.After = append(unit.After, p.Units[before].Name)
		}
		file.Units = append(file.Units, unit)
	}
	data, err := json.Marshal(file)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o600)
}
