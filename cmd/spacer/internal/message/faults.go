package message

// mostFaults fill a screen.
const mostFaults = 20

// Faults gathers what is wrong in a file, so that one run names all of it.
type Faults struct {
	first error
	also  []string
}

// Add takes an error, which may be nil.
func (f *Faults) Add(err error) {
	switch {
	case err == nil || f.Full():
	case f.first == nil:
		f.first = err
	case len(f.also) == mostFaults-1:
		f.also = append(f.also, "There are more faults further down.")
	default:
		f.also = append(f.also, err.Error())
	}
}

// Full reports whether there is no use in reading on.
func (f *Faults) Full() bool { return len(f.also) == mostFaults }

// Err returns the first error with the others in its [Message.Also], or nil.
func (f *Faults) Err() error {
	if len(f.also) == 0 {
		return f.first
	}
	m := Of(f.first)
	m.Also = f.also
	return m
}
