package score

// The weights of the score, where a unit of mean weight that is fully remembered counts 1.
// They were chosen on simulated terms, and none on the seeds that examples/simulation uses by default.
const (
	// Recall a month after the last exam, beside that on exam days. Without it, cramming would win.
	monthOn = 1
	// A first study on the last day and not the first, and the same in a best effort. It trades recall on
	// paper for safety: a first study is worth many reviews, and missed days take away what is planned late.
	lateStart, lateStartIfShort = 0.2, 0.8
	// The least urgency of a rated topic in a best effort. However well it was known, its first review gains much.
	ratedIfShort = 0.8
	// A review on a day that is full, beside one on an empty day. The first grows evenly with the load, and trades small
	// gains in recall for even days. The second sets in near the brim, and leaves room for what gets missed.
	crowding, brimming = 0.003, 0.1
	// The minutes that a best effort holds back for each that is likely to be left undone, and the share that it plans
	// on at least. Time that is not planned goes to extras, which follow the grades and move nothing if missed.
	heldBack, leastShare = 3.5, 0.5
	// The most by which a review gets dearer where even first studies lack time. More would leave out long units.
	scarcest = 2
	// A window that a best effort misses, and again for each tenth of the course that it is overdue.
	// More keeps more windows, and loses recall when time is short.
	missedWindow = 0.002
	// Each day that a late review waits, in a timetable that keeps all other windows. More moves more to make room.
	overdue = 0.012
	// A unit that goes unseen before an exam for twice as long as it may. Recall alone would allow five weeks.
	longUnseen = 0.08
	// Moving a study of the coming week, and a later one: a steady plan against a better one.
	moveSoon, moveLater = 0.07, 0.015
	// The share of that which a best effort charges. There a move is the only way to answer a failed review.
	moveIfShort = 0.3
	// What a change of the course may cost in recall, at most, for the sake of not moving.
	steadiness = 0.006
	// A day's distance from the day that a grade asks for, or between two sittings.
	lean = 0.003
	// A review at the edge of its window, where one missed day makes it late. Recall alone would choose the far edge.
	offCentre = 0.0015
	// A review on a day that is full of its own subject. It only settles ties.
	sameSubject = 0.001
	// The share of its recall by which a class's unit is timed, or one whose gaps stop.
	// In full, recall would put those off and crowd the last days.
	classRecall = 0.05
)

const (
	soon      = 7 // the days ahead that people have looked at and planned around
	fortnight = 14
	monthDays = 30
)
