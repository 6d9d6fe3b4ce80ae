package holidays

// The words by which kindOf judges a name. A word is missing at the price of a question,
// or of a closed day that the user is shown, so a doubtful one is better left out.
var (
	// shut says outright that there is no teaching.
	shut = phrasesOf(`no school, no class, no classes, no lessons, no lectures, no teaching, no students, day off,
		days off, school closed, schools closed, campus closed, university closed, college closed, institute closed,
		in service, inservice, inset, pupil free, student free, non student, non pupil, non instructional,
		staff resume, staff training, staff development, teacher training, teacher work*, teacher only,
		schulfrei*, unterrichtsfrei*, vorlesungsfrei*, pas de cours, no lectivo*, studiedag*, *休講*, *휴업*, *휴강*`)

	// closed says so too, unless it is about one of the places within a school.
	closed = phrasesOf(`closed, geschlossen, fermé, fermée, cerrado`)
	places = phrasesOf(`library, gym, pool, road, canteen, cafeteria, lab, office, building, car park, parking`)
	// tasks are work, whatever else the name holds.
	tasks = phrasesOf(`due, deadline*, last day to, last date, last day for, exam, exams, examination*, finals,
		midterms, test, tests, testing, assessment*, registration, *enrol*, withdraw*, add drop, drop add, grades,
		report, reports, application*, payment*, fees, tuition, course, courses, concert, party, fair, club, camp,
		meeting*, conference*, evening, half day, early release, early dismissal, dismissed, working day,
		*prüfung*, *klausur*, *frist, *anmeldung*, rückmeldung*, examen*, tentamen*, esami, экзамен*, сессия,
		*上班*, *补班*, *補班*, *补课*, *考试*, *考試*, *試験*, *시험*, *고사*, *신청*`)

	returns = phrasesOf(`resume, resumes, return, returns, reopen*, re open*, back to school,
		class start*, classes start, classes begin, term starts, term begins, schulbeginn,
		erster schultag, vorlesungsbeginn, semesterbeginn, rentrée, *开学*, *開學*, *始業*, *개학*, *개강*`)
	leaves = phrasesOf(`break up, breaks up, school closes, schools close, closes for, after last class,
		after class, after classes, class ends, classes end, term ends,
		letzter schultag, vorlesungsende, semesterende, *終業*, *종강*, *방학식*`)

	breaks = phrasesOf(`holiday*, break, recess, vacation*, closure, *ferien*, *feiertag*, *urlaub*, brückentag*,
		vacances, férié*, congé*, vacaciones, festivo*, feriado*, férias, recesso, vacanz*, *vakantie*, *ferie,
		höstlov, jullov, sportlov, påsklov, sommarlov, *loma, wakacje, prázdniny, каникулы, выходной, праздни*,
		*假*, *休み*, *休業*, *休日*, *祝日*, *방학*, *휴일*, *연휴*`)
	halfTerm = phrasesOf(`halfterm`)
	feasts   = phrasesOf(`christmas, xmas, easter, good friday, boxing day, new year*, thanksgiving, labor day,
		labour day, memorial day, independence day, veterans day, presidents day, president s day, juneteenth,
		martin luther king, m l king, mlk, may day, anzac day, canada day, australia day, national day,
		weihnacht*, ostern, ostermontag, karfreitag, pfingst*, noël, pâques, navidad, semana santa, *추석*, *설날*`)

	terms = phrasesOf(`term, *semester*, trimester, quarter, session, teaching, academic year, school year,
		vorlesungszeit, semestr*, trimestre, cuatrimestre, семестр, четверть, *学期*, *學期*, *학기*`)
	teaching = phrasesOf(`school, schools, class, classes, lectures, lessons, instruction, cours, clases, aulas`)

	// occasions are work, unless the name says holiday too.
	occasions = phrasesOf(`week, orientation, induction, commencement, graduation, convocation, ceremony, admission*,
		open day, open house, sports day, photo*, picture day, trip, assembly, workshop, lecture*, classes, birthday,
		results, revision, reading period, reading day*, study day*, daylight saving*, class, degree*, make up`)

	begins = phrasesOf(`begin, begins, beginning, start, starts, commence, commences, first day, 1st day, opens,
		beginn, début, inicio, início`)
	ends   = phrasesOf(`end, ends, finish, finishes, last day, final day, ende, fin, fim`)
	before = phrasesOf(`before`)
	after  = phrasesOf(`after`)
)
