-- Format 1 of a station's history. The views are documented, and the tables may change.
-- A blank line ends each statement. Each table's first column is the whole number that orders it.
-- The id is the CRC-32 of the name, so readings keep their meaning if this table is lost.
CREATE TABLE disk.channel (id INTEGER PRIMARY KEY, name TEXT NOT NULL);

-- The time is in seconds since 1970. The values are whole ten-thousandths, which take half the
-- room of floating point, and null where the sensor had failed. The weight is in tenths of a second.
CREATE TABLE disk.by_minute (time INTEGER, channel INTEGER, low INTEGER, mean INTEGER, high INTEGER,
  weight INTEGER, PRIMARY KEY (time, channel)) WITHOUT ROWID;

CREATE TABLE disk.by_hour (time INTEGER, channel INTEGER, low INTEGER, mean INTEGER, high INTEGER,
  weight INTEGER, PRIMARY KEY (time, channel)) WITHOUT ROWID;

-- Here the time is midnight in UTC of the station's own date.
CREATE TABLE disk.by_day (time INTEGER, channel INTEGER, low INTEGER, mean INTEGER, high INTEGER,
  weight INTEGER, PRIMARY KEY (time, channel)) WITHOUT ROWID;

-- The day is written as 20260712. The pump is empty in the station's own row.
CREATE TABLE disk.total (day INTEGER, pump TEXT, energy_kwh REAL, volume_m3 REAL, cost REAL,
  saving REAL, starts INTEGER, run_hours REAL, PRIMARY KEY (day, pump)) WITHOUT ROWID;

CREATE TABLE disk.event (position INTEGER PRIMARY KEY, time_ms INTEGER, kind TEXT, json TEXT);

CREATE INDEX disk.event_by_time ON event (time_ms);

CREATE INDEX disk.notable_event ON event (position, kind, time_ms) WHERE kind != 'run';

CREATE TABLE disk.change (position INTEGER PRIMARY KEY, time_ms INTEGER, kind TEXT, json TEXT);

CREATE TABLE disk.note (id INTEGER PRIMARY KEY, json TEXT);

CREATE VIEW disk.minutes AS
  SELECT time, name AS channel, low / 1e4 AS low, mean / 1e4 AS mean, high / 1e4 AS high,
    weight / 10.0 AS seconds
  FROM by_minute JOIN channel ON id = by_minute.channel;

CREATE VIEW disk.hours AS
  SELECT time, name AS channel, low / 1e4 AS low, mean / 1e4 AS mean, high / 1e4 AS high,
    weight / 10.0 AS seconds
  FROM by_hour JOIN channel ON id = by_hour.channel;

CREATE VIEW disk.days AS
  SELECT printf('%04d-%02d-%02d', day / 10000, day / 100 % 100, day % 100) AS date,
    sum(energy_kwh) AS energy_kwh, sum(volume_m3) AS volume_m3, sum(cost) AS cost,
    sum(saving) AS saving, sum(starts) AS starts, sum(run_hours) AS run_hours
  FROM total GROUP BY day;

CREATE VIEW disk.pump_days AS
  SELECT printf('%04d-%02d-%02d', day / 10000, day / 100 % 100, day % 100) AS date,
    pump, starts, run_hours
  FROM total WHERE pump != '';

CREATE VIEW disk.events AS
  SELECT time_ms / 1e3 AS time, json_extract(json, '$.seq') AS seq,
    json_extract(json, '$.type') AS type, json_extract(json, '$.pump') AS pump,
    json_extract(json, '$.code') AS code, json_extract(json, '$.subject') AS subject,
    json_extract(json, '$.severity') AS severity, json_extract(json, '$.message') AS message, json
  FROM event ORDER BY position;

CREATE VIEW disk.changes AS
  SELECT time_ms / 1e3 AS time, json_extract(change.json, '$.number') AS number,
    json_extract(change.json, '$.who') AS who, json_extract(change.json, '$.how') AS how,
    json_extract(value, '$.key') AS key, json_extract(value, '$.from') AS old,
    json_extract(value, '$.to') AS new
  FROM change, json_each(change.json, '$.changes');

PRAGMA disk.user_version = 1;
