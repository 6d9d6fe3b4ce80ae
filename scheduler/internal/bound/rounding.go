package bound

import "slices"

// roundStarts gives each unit one of the first days that its class took in the later
// steps, which on average fit the capacity. The further along its chain or class
// a unit is, the later its day, so this keeps both the order and that average.
func (a *ascent) roundStarts(history [][]int16) []int {
	before, after := a.ChainPlaces()
	for _, days := range history {
		slices.Sort(days)
	}
	starts, given := make([]int, len(a.Units)), make([]int, len(a.classes))
	for i, c := range a.classOf {
		rank, of := before[i]+given[c], before[i]+after[i]+int(a.classes[c].size)
		starts[i] = int(history[c][(2*rank+1)*len(history[c])/(2*of)])
		given[c]++
	}
	return starts
}
