package score

// The weights of the score, where a unit of mean weight that is fully remembered counts 1.
// They were chosen on simulated terms, and none on the seeds that examples/simulation uses by default.
// What depends on how short time is follows from its price, in price.go.
const (
	// Recall a month after the last exam, beside that on exam days. Without it, cramming would win.
	monthOn = 1
	// A first study on the last day and not the first. It trades recall on paper for safety: a first study is worth
	// many reviews, and missed days take away what is planned late. The second counts it in reviews at their price,
	// and the higher holds.
	lateStart, lateStartInReviews = 0.2, 5
	// A review at the brim of a day. It trades recall for the room that keeping windows after a missed day takes.
	brimming = 0.07
	// Each day that a late review waits, in a timetable that keeps all other windows. More moves more to make room.
	overdue = 0.016
	// A unit that goes unseen before an exam for twice as long as it may. Recall alone would allow five weeks.
	longUnseen = 0.12
	// Moving a study of the coming week, and a later one: a steady plan against a better one.
	moveSoon, moveLater = 0.07, 0.015
	// A move in the coming week of a best effort, where that is the only way to answer a failed review. It costs
	// what a later one does, and this share of the price of time, since all gains grow with that.
	moveIfShort = 0.4
	// The share of its recall by which a class's unit is timed, or one whose gaps stop.
	// In full, recall would put those off and crowd the last days.
	classRecall = 0.05
	// What only chooses among plans that are about as good: a review on a full day, among its own subject or at the edge
	// of its window, and a window that a best effort misses.
	slight = 0.0015
)

// These keep their ratio to a weight above.
const (
	lean              = 2 * slight    // a day's distance from the day that a grade asks for, or between two sittings
	moveLaterIfShort  = moveLater / 5 // in a best effort
	moveLaterIfSteady = 2 * moveLater // where the user has changed nothing
)

// Limits, which hold whatever the weights are.
const (
	dearest    = 0.12  // the highest price of time; more would leave out long units
	steadiness = 0.006 // the most recall that a changed course gives up for the sake of not moving
	leastGiven = 0.4   // the share of the time that a student is counted on to give, whatever the log says
)

const (
	soon      = 7 // the days ahead that people have looked at and planned around
	fortnight = 14
	monthDays = 30
)
