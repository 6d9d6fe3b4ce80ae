-- An entry that takes back the earlier ones of its unit and date.
ALTER TABLE log ADD COLUMN retracted INTEGER NOT NULL DEFAULT 0;

-- What the study really took, or 0 if it was not timed.
ALTER TABLE log ADD COLUMN took_seconds INTEGER NOT NULL DEFAULT 0;

-- An assumed study turns out to be early when one before it is logged afterwards.
ALTER TABLE assumed ADD COLUMN early INTEGER NOT NULL DEFAULT 0;

-- The undos that can be redone, the last on top. A new change empties it.
CREATE TABLE redos (
    first_action INTEGER PRIMARY KEY REFERENCES actions,
    height       INTEGER NOT NULL,
    settled      INTEGER NOT NULL -- the last action when it came to the top; those after it only time called for
) STRICT;

-- The rows that an undo took away or brought back, as JSON arrays of their columns.
CREATE TABLE redo_rows (
    first_action INTEGER NOT NULL REFERENCES redos ON DELETE CASCADE,
    part         TEXT NOT NULL,
    taken_away   INTEGER NOT NULL,
    columns      TEXT NOT NULL
) STRICT;

-- What planned lengths are multiplied by: as the user set it, or 0 to follow the log; and as the timetable has it.
ALTER TABLE settings ADD COLUMN pace REAL NOT NULL DEFAULT 0;
ALTER TABLE timetables ADD COLUMN pace REAL NOT NULL DEFAULT 0;

-- What was planned for a past day and left undone.
CREATE TABLE shortfalls (
    date       TEXT NOT NULL,
    seconds    INTEGER NOT NULL,
    added_by   INTEGER NOT NULL REFERENCES actions,
    removed_by INTEGER REFERENCES actions
) STRICT;

-- The subjects that are not simply active, with an exam if there is one for all.
CREATE TABLE subject_states (
    position   INTEGER NOT NULL,
    name       TEXT NOT NULL,
    state      TEXT NOT NULL CHECK (state IN ('', 'paused', 'finished')),
    since      TEXT,
    no_exam    INTEGER NOT NULL,
    added_by   INTEGER NOT NULL REFERENCES actions,
    removed_by INTEGER REFERENCES actions
) STRICT;

-- The days for which a subject was paused, which its gaps do not count.
CREATE TABLE rests (
    position   INTEGER NOT NULL,
    subject    TEXT NOT NULL,
    from_date  TEXT NOT NULL,
    to_date    TEXT NOT NULL,
    added_by   INTEGER NOT NULL REFERENCES actions,
    removed_by INTEGER REFERENCES actions
) STRICT;

-- The time of day of a calendar's alarms, as 17:00.
ALTER TABLE settings ADD COLUMN remind TEXT NOT NULL DEFAULT '';

-- What Anki knows of a unit: its note, whether that note's cards keep apart, how many it stands for, and its curve.
ALTER TABLE units ADD COLUMN note INTEGER NOT NULL DEFAULT 0;
ALTER TABLE units ADD COLUMN apart INTEGER NOT NULL DEFAULT 0;
ALTER TABLE units ADD COLUMN cards INTEGER NOT NULL DEFAULT 0;
ALTER TABLE units ADD COLUMN decay REAL NOT NULL DEFAULT 0;
ALTER TABLE units ADD COLUMN suspended INTEGER NOT NULL DEFAULT 0;
