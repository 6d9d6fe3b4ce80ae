package score

// The weights of the score, where a unit of mean weight that is fully remembered counts 1.
// They were chosen on simulated terms, and none on the seeds that examples/simulation uses by default.
// What depends on how short time is follows from its price, in price.go.
const (
	// Recall a month after the last exam, beside that on exam days. Without it, cramming would win.
	monthOn = 1
	// A first study on the last day and not the first. It trades recall on paper for safety: a first study is worth
	// many reviews, and missed days take away what is planned late. A best effort counts it in reviews at their price.
	lateStart, lateStartInReviews = 0.2, 5
	// A review on a day that is full, beside one on an empty day and on top of the price of time. The first grows
	// evenly with the load, and trades small gains in recall for even days. The second sets in near the brim,
	// where a timetable that keeps its windows needs room for what gets missed.
	crowding, brimming = 0.003, 0.07
	// The highest price of time. More would leave out long units.
	dearest = 0.12
	// A window that a best effort misses, and again for each tenth of the course that it is overdue.
	// More keeps more windows, and loses recall when time is short.
	missedWindow = 0.001
	// Each day that a late review waits, in a timetable that keeps all other windows. More moves more to make room.
	overdue = 0.012
	// A unit that goes unseen before an exam for twice as long as it may. Recall alone would allow five weeks.
	longUnseen = 0.08
	// Moving a study of the coming week, and a later one: a steady plan against a better one.
	moveSoon, moveLater = 0.07, 0.015
	// The share of that which a best effort charges, where a move is the only way to answer a failed review.
	// For the coming week it adds a share of the price of time, since all gains grow with that.
	moveIfShort, moveInReviews = 0.2, 0.4
	// What a change of the course may cost in recall, at most, for the sake of not moving.
	steadiness = 0.006
	// The share of its recall by which a class's unit is timed, or one whose gaps stop.
	// In full, recall would put those off and crowd the last days.
	classRecall = 0.05
)

// These only choose among days that are about as good.
const (
	lean        = 0.003  // a day's distance from the day that a grade asks for, or between two sittings
	offCentre   = 0.0015 // a review at the edge of its window, where one missed day makes it late
	sameSubject = 0.001  // a review on a day that is full of its own subject
)

const (
	soon       = 7 // the days ahead that people have looked at and planned around
	fortnight  = 14
	monthDays  = 30
	leastGiven = 0.4 // the share of the time that a student is counted on to give, whatever the log says
)
