package topics

import (
	"slices"
	"strings"
	"time"

	"github.com/spacer/spacer/cmd/spacer/internal/format/table"
	"github.com/spacer/spacer/cmd/spacer/internal/parse"
)

// The roles, as --column spells them.
const (
	roleName      = "name"
	roleSubject   = "subject"
	roleGroup     = "group"
	roleMinutes   = "minutes"
	roleReview    = "review minutes"
	roleBack      = "back"
	roleGaps      = "gaps"
	roleAfter     = "after"
	roleEarliest  = "earliest"
	roleDeadline  = "deadline"
	roleKind      = "kind"
	roleStudied   = "last studied"
	roleWeight    = "weight"
	roleSessions  = "sessions"
	roleExams     = "exams"
	roleDate      = "date"
	roleNumber    = "number"
	roleStatus    = "status"
	roleRevisited = "revisited"
)

// Lists of headers, best first.
const (
	// divisions may be the units of a table or, beside something finer, their
	// subjects. The widest come first.
	divisions = "module, modul, modulo, paper, unit, unidad, unidade, area, domain, strand, part, chapter, kapitel, " +
		"chapitre, capítulo, section, subarea, модуль, раздел, глава, 模块, 单元, 單元, 単元, 分野, 章节, 章, 모듈, 단원"
	nameHeaders = "name, microtopic, micro topic, subtopic, sub topic, subtema, topic, main topic, title, " +
		"study unit, question, problem, concept, front, thema, themen, tema, sujet, argomento, onderwerp, " +
		"assunto, topico, nom, nome, nombre, naam, titel, titre, titulo, titolo, тема, название, " +
		"知识点, 主题, 主題, 名称, 标题, トピック, テーマ, タイトル, 제목, 주제, new, new topic"
	looseNameHeaders = "item, task, lesson, lecture, content, conteudo, contenido, inhalt, содержание, 内容, 內容, 項目, " +
		"学習内容, 学习内容, 내용, skill, " + frontHeaders + ", exercise, activity, objective, " +
		"learning objective, theme, outline, syllabus, " + divisions + ", subject, course, 科目, 과목, предмет"
	looseSubjectHeaders = "class, " + divisions + ", theme, topic, main topic, tema, pattern"

	questionHeaders = "question, frage, pregunta, pergunta, domanda, вопрос, 问题, 問題, 質問, 질문"
	frontHeaders    = "front, side a, side 1, face 1, word, term, card, vocab, vocabulary, phrase, kana, kanji, " +
		"hanzi, vorderseite, wort, vokabel, begriff, recto, mot, palabra, frente, palavra, parola, слово, термин, " +
		"单词, 單字, 词语, 単語, 英単語, 用語, 단어, " + questionHeaders
	backHeaders = "answer, definition, meaning, translation, rückseite, antwort, bedeutung, übersetzung, " +
		"uebersetzung, verso, réponse, traduction, respuesta, significado, traducción, resposta, tradução, risposta, " +
		"traduzione, ответ, перевод, значение, 答案, 释义, 意思, 翻译, 意味, 答え, 訳, 뜻, 의미, 정답"
)

// unitRoles are shared by a list of topics and a schedule.
func unitRoles() []table.Role {
	return []table.Role{
		{Name: roleName, Headers: nameHeaders, Loose: looseNameHeaders, Words: "topic tema thema"},
		{
			Name: roleSubject, Spans: true,
			Headers: "subject, course, subject area, category, deck, discipline, fach, kurs, matiere, materia, " +
				"asignatura, disciplina, curso, vak, kategorie, categorie, categoria, предмет, дисциплина, " +
				"科目, 教科, 学科, 과목",
			Loose: looseSubjectHeaders, Fits: holdsGroups,
		},
		{
			Name:    roleMinutes,
			Headers: "duration, learn time, learning time, study time, dauer, duree, duracion, duracao, durata, duur",
			Loose: "time, learn, learning, study, first study, length, effort, workload, cost, estimate, zeit, " +
				"temps, tiempo, tempo, время, 学習時間, 勉強時間, 所要時間, 学习时间, 学习时长, 학습시간, 소요시간",
			Fits: holdsLengths,
		},
		{
			Name: roleKind, Loose: "type, session type, study type, activity, session, phase, task, typ, tipo",
			Fits: holdsKinds,
		},
	}
}

// Roles returns what a column of a table of topics may hold.
func Roles() (names []string) {
	for _, r := range topicRoles() {
		names = append(names, r.Name)
	}
	return names
}

func topicRoles() []table.Role {
	return append(append(unitRoles(),
		table.Role{
			Name: roleReview, Headers: "review time, revision time, review duration, review length",
			Loose: "review, revision, revise, wiederholung, repaso, revisao", Fits: holdsLengths,
		},
		table.Role{Name: roleGaps, Headers: "gap, gap sequence, review gap, interval, review interval, spacing"},
		table.Role{
			Name: roleAfter, Headers: "prerequisite, pre requisite, prereq, depends on, depends, dependencies, " +
				"requires, follows, comes after",
		},
		table.Role{
			Name: roleEarliest, Headers: "earliest date, earliest start, not before, start date, available from",
			Loose: "start, from, available, release date", Fits: holdsDates,
		},
		table.Role{
			Name: roleDeadline, Headers: "deadline date, due date, due by, finish by, exam date, frist",
			Loose: "due, exam, end date, until", Fits: holdsDates,
		},
		table.Role{Name: roleBack, Loose: "back, " + backHeaders},
		table.Role{
			Name: roleGroup, Spans: true,
			Loose: "topic, theme, " + divisions,
			Fits:  func(c *table.Column) bool { return holdsGroups(c) && !namesPapers(c) },
		},
	), fieldRoles()...)
}

var (
	// slotHeaders each hold studies when they are counted: "Slot 1", "Slot 2".
	slotHeaders = []string{
		"topic", "subtopic", "new", "new topic", "slot", "period", "p", "lesson", "session", "block", "study", "item",
		"thema", "tema", "sujet", "stunde",
	}
	revisitHeaders = []string{
		"revisited", "revisit", "recap", "review", "reviewed", "revision", "revise", "retrieval", "retrieval practice",
		"spaced review", "spaced retrieval", "starter", "retrieval starter", "do now", "warm up", "wiederholung",
		"repaso",
	}
)

func isSlot(c *table.Column) bool {
	return slices.Contains(slotHeaders, c.Stem()) && c.InSeries() && c.HoldsWords()
}

// isRevisit reports a column of topics to go over again, also under "Starters" or "Review topic".
func isRevisit(c *table.Column) bool {
	stem := strings.TrimSuffix(c.Stem(), "s")
	return slices.Contains(revisitHeaders, strings.TrimSuffix(stem, " topic")) && c.HoldsWords()
}

func scheduleRoles() []table.Role {
	roles := unitRoles()
	roles[0].Several = isSlot
	return append(roles,
		table.Role{
			Name: roleDate, Spans: true, Headers: "study date, lesson date, datum, data, fecha, дата, 日期",
			Loose: "day, when, start date, start, week, week beginning, week commencing, due date", Fits: holdsDates,
		},
		table.Role{Name: roleRevisited, Loose: strings.Join(revisitHeaders, ","), Fits: holdsWords, Several: isRevisit},
		table.Role{Name: roleNumber},
		table.Role{Name: roleStatus, Headers: "done, completed"},
	)
}

var holdsWords = (*table.Column).HoldsWords

// holdsGroups reports a column that can sort the rows into subjects or groups, unlike one that numbers them.
func holdsGroups(c *table.Column) bool {
	p := c.Profile()
	if c.Key() == "topics" && p.Distinct == p.Filled && slices.ContainsFunc(c.Cells(), isList) {
		return false // what each row covers
	}
	if p.Mostly(p.Numbers) && c.Means(divisions) && strings.HasSuffix(c.Key(), "s") {
		return false // how many units each row has
	}
	isReferences := func(cell string) bool { return strings.Contains(cell, ", ") }
	if !c.HoldsWords() && (slices.ContainsFunc(c.Cells(), isReferences) || c.Text(0) == "" && c.RarelyRepeats()) {
		return false // the chapters of a book that go with each row
	}
	return p.Distinct < p.Rows || p.Mostly(p.Words-p.Numbered)
}

func isList(cell string) bool { return strings.ContainsAny(cell, nameSeparators) }

// holdsLengths tells lengths of time from times of day, which "Time" may also head.
func holdsLengths(c *table.Column) bool {
	return c.Unit != 0 || c.Profile().Mostly(c.Profile().Lengths) &&
		!slices.ContainsFunc(c.Cells(), func(cell string) bool {
			length, _ := parse.Duration(cell)
			return length >= 7*time.Hour && strings.Contains(cell, ":") && cell[len(cell)-1] == '0'
		})
}

func holdsDates(c *table.Column) bool {
	p := c.Profile()
	return p.Mostly(p.Dates) || p.Mostly(p.Numbers) && slices.ContainsFunc(c.Cells(), parse.IsSerial)
}

// showsDates is holdsDates for a column with no role. A number such as 46480 counts
// only under a header such as "Date", since it may as well be a rank or an id.
func showsDates(c *table.Column) bool {
	return c.Profile().Mostly(c.Profile().Dates) || holdsDates(c) && c.Means("date, day, datum, data, fecha, дата, 日期")
}

func holdsKinds(c *table.Column) bool {
	return c.Profile().Distinct <= 30 && (slices.ContainsFunc(c.Cells(), isReview) ||
		slices.ContainsFunc(c.Cells(), isTask))
}

// isReview reports a kind such as "review", "Revision 2" or "second review".
func isReview(kind string) bool {
	kind = strings.ToLower(kind)
	return slices.ContainsFunc([]string{"review", "revis", "révis", "repetition", "repeat", "recap", "wiederholung",
		"repaso", "ripasso"},
		func(word string) bool { return strings.Contains(kind, word) })
}
