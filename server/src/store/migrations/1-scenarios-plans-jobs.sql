CREATE TABLE scenarios (
    id       TEXT PRIMARY KEY,
    revision INTEGER NOT NULL,
    name     TEXT,
    riders   INTEGER NOT NULL,
    updated  TEXT NOT NULL,
    deleted  TEXT,
    body     TEXT NOT NULL
) STRICT;

-- A plan or job without a scenario was made for a request that carried its own.
CREATE TABLE plans (
    id       TEXT PRIMARY KEY,
    scenario TEXT REFERENCES scenarios ON DELETE CASCADE,
    revision INTEGER NOT NULL,
    updated  TEXT NOT NULL,
    entry    TEXT NOT NULL,
    body     TEXT NOT NULL
) STRICT;
CREATE INDEX plans_by_scenario ON plans (scenario, updated);

CREATE TABLE jobs (
    id       TEXT PRIMARY KEY,
    scenario TEXT REFERENCES scenarios ON DELETE CASCADE,
    created  TEXT NOT NULL,
    status   TEXT NOT NULL
) STRICT;
CREATE INDEX jobs_by_scenario ON jobs (scenario, created);
