-- "CROF": tells a project from any other SQLite file.
PRAGMA application_id = 0x43524f46;

-- The audit trail. `changes` is canonical JSON: the old and new value of each record that the action touched.
CREATE TABLE events (
  seq INTEGER PRIMARY KEY,
  time TEXT NOT NULL,
  session TEXT NOT NULL,
  operator TEXT NOT NULL,
  action TEXT NOT NULL,
  summary TEXT NOT NULL,
  changes TEXT NOT NULL,
  hash TEXT NOT NULL
) STRICT;

CREATE INDEX events_by_session ON events (session, operator, time);

CREATE TRIGGER events_keep BEFORE UPDATE ON events BEGIN SELECT RAISE(ABORT, 'The audit trail is append-only.'); END;
CREATE TRIGGER events_stay BEFORE DELETE ON events BEGIN SELECT RAISE(ABORT, 'The audit trail is append-only.'); END;

-- The last event, kept apart so that a trail cut short is noticed.
CREATE TABLE head (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  seq INTEGER NOT NULL,
  hash TEXT NOT NULL
) STRICT;
INSERT INTO head VALUES (1, 0, '');

-- The present state: what replaying the events gives. `body` is canonical JSON.
CREATE TABLE records (
  position INTEGER PRIMARY KEY,
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  parent TEXT,
  body TEXT NOT NULL,
  UNIQUE (id, kind)
) STRICT;
CREATE INDEX records_by_parent ON records (kind, parent);

-- Large JSON values that records name by their SHA-256.
CREATE TABLE data (
  digest TEXT PRIMARY KEY,
  body TEXT NOT NULL
) STRICT;

-- Geometry, in packed chunks of neighbouring shapes. Records name a set by its digest.
CREATE TABLE shape_sets (
  id INTEGER PRIMARY KEY,
  digest TEXT NOT NULL UNIQUE
) STRICT;

CREATE TABLE shape_chunks (
  id INTEGER PRIMARY KEY,
  shape_set INTEGER NOT NULL REFERENCES shape_sets (id),
  first_id INTEGER NOT NULL,
  count INTEGER NOT NULL,
  bytes BLOB NOT NULL
) STRICT;
CREATE INDEX shape_chunks_by_set ON shape_chunks (shape_set, first_id);

-- The set is a third axis, because the images of a project all lie at the same coordinates.
CREATE VIRTUAL TABLE shape_bounds USING rtree (id, min_set, max_set, min_x, max_x, min_y, max_y);
