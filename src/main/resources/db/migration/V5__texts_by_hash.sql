-- Each distinct text of a cell, once. The hash is the SHA-256 of the text as STRINGENCODE escapes it.
CREATE TABLE stored_text (
    hash BINARY(32) PRIMARY KEY
);

CREATE TABLE text_piece (
    hash    BINARY(32) NOT NULL,
    place   INT NOT NULL,
    content VARCHAR NOT NULL,
    PRIMARY KEY (hash, place)
);

-- The tables are made anew, since an UPDATE of the old ones would hold all their texts in memory.
ALTER TABLE cell RENAME TO old_cell;
ALTER TABLE revision_cell RENAME TO old_revision_cell;
ALTER TABLE last_run RENAME TO old_last_run;

CREATE TABLE cell (
    notebook_id   VARCHAR(36) NOT NULL,
    id            VARCHAR(36) NOT NULL,
    place         INT NOT NULL,
    role          VARCHAR NOT NULL,
    language      VARCHAR NOT NULL,
    name          VARCHAR NOT NULL,
    collapsed     BOOLEAN NOT NULL,
    source_hash   BINARY(32) NOT NULL,
    -- The cell exactly as it stood in an imported file, until its first edit.
    verbatim_hash BINARY(32),
    -- Where the source was cut out of that text; null if the text is whole.
    source_at     INT,
    PRIMARY KEY (notebook_id, id),
    FOREIGN KEY (notebook_id) REFERENCES notebook (id) ON DELETE CASCADE
);

CREATE TABLE revision_cell (
    revision_id   BIGINT NOT NULL,
    id            VARCHAR(36) NOT NULL,
    place         INT NOT NULL,
    role          VARCHAR NOT NULL,
    language      VARCHAR NOT NULL,
    name          VARCHAR NOT NULL,
    collapsed     BOOLEAN NOT NULL,
    source_hash   BINARY(32) NOT NULL,
    verbatim_hash BINARY(32),
    source_at     INT,
    PRIMARY KEY (revision_id, id),
    FOREIGN KEY (revision_id) REFERENCES revision (id) ON DELETE CASCADE
);

CREATE TABLE last_run (
    notebook_id VARCHAR(36) NOT NULL,
    cell_id     VARCHAR(36) NOT NULL,
    result_key  VARCHAR(64) REFERENCES result (result_key),
    millis      BIGINT NOT NULL,
    -- Set while a slow run is under way. A server that finds it set knows that the run was cut short.
    under_way   BOOLEAN DEFAULT FALSE NOT NULL,
    PRIMARY KEY (notebook_id, cell_id),
    FOREIGN KEY (notebook_id, cell_id) REFERENCES cell (notebook_id, id) ON DELETE CASCADE
);

INSERT INTO cell
SELECT notebook_id, id, place, role, language, name, collapsed, HASH('SHA-256', STRINGENCODE(source)), NULL,
    CASE source WHEN LEFT(verbatim, LENGTH(source)) THEN 0
        WHEN SUBSTRING(verbatim, LOCATE(CHAR(10), verbatim) + 1, LENGTH(source)) THEN LOCATE(CHAR(10), verbatim) END
FROM old_cell;

UPDATE cell c SET verbatim_hash = (
    SELECT HASH('SHA-256', STRINGENCODE(
        COALESCE(LEFT(verbatim, source_at) || SUBSTRING(verbatim, source_at + LENGTH(source) + 1), verbatim)))
    FROM old_cell o WHERE o.notebook_id = c.notebook_id AND o.id = c.id);

INSERT INTO revision_cell
SELECT revision_id, id, place, role, language, name, collapsed, HASH('SHA-256', STRINGENCODE(source)), NULL,
    CASE source WHEN LEFT(verbatim, LENGTH(source)) THEN 0
        WHEN SUBSTRING(verbatim, LOCATE(CHAR(10), verbatim) + 1, LENGTH(source)) THEN LOCATE(CHAR(10), verbatim) END
FROM old_revision_cell;

UPDATE revision_cell c SET verbatim_hash = (
    SELECT HASH('SHA-256', STRINGENCODE(
        COALESCE(LEFT(verbatim, source_at) || SUBSTRING(verbatim, source_at + LENGTH(source) + 1), verbatim)))
    FROM old_revision_cell o WHERE o.revision_id = c.revision_id AND o.id = c.id);

-- Each text is cut up at its first use. LEFT JOIN fixes the order of the loops, and DIRECT writes rows as they come.
INSERT INTO text_piece DIRECT
SELECT source_hash, x, SUBSTRING(source, x * 4096 + 1, 4096)
FROM (SELECT MIN(_ROWID_) AS first_use FROM cell
    WHERE NOT EXISTS (SELECT 1 FROM stored_text WHERE hash = source_hash)
    GROUP BY source_hash)
LEFT JOIN cell c ON c._ROWID_ = first_use
LEFT JOIN old_cell o ON o.notebook_id = c.notebook_id AND o.id = c.id
LEFT JOIN SYSTEM_RANGE(0, 1000000) ON x <= LENGTH(source) / 4096;
MERGE INTO stored_text SELECT DISTINCT hash FROM text_piece;

INSERT INTO text_piece DIRECT
SELECT verbatim_hash, x, SUBSTRING(
    COALESCE(LEFT(verbatim, source_at) || SUBSTRING(verbatim, source_at + LENGTH(source) + 1), verbatim),
    x * 4096 + 1, 4096)
FROM (SELECT MIN(_ROWID_) AS first_use FROM cell
    WHERE verbatim_hash IS NOT NULL AND NOT EXISTS (SELECT 1 FROM stored_text WHERE hash = verbatim_hash)
    GROUP BY verbatim_hash)
LEFT JOIN cell c ON c._ROWID_ = first_use
LEFT JOIN old_cell o ON o.notebook_id = c.notebook_id AND o.id = c.id
LEFT JOIN SYSTEM_RANGE(0, 1000000) ON x <= (LENGTH(verbatim) - NVL2(source_at, LENGTH(source), 0)) / 4096;
MERGE INTO stored_text SELECT DISTINCT hash FROM text_piece;

INSERT INTO text_piece DIRECT
SELECT source_hash, x, SUBSTRING(source, x * 4096 + 1, 4096)
FROM (SELECT MIN(_ROWID_) AS first_use FROM revision_cell
    WHERE NOT EXISTS (SELECT 1 FROM stored_text WHERE hash = source_hash)
    GROUP BY source_hash)
LEFT JOIN revision_cell c ON c._ROWID_ = first_use
LEFT JOIN old_revision_cell o ON o.revision_id = c.revision_id AND o.id = c.id
LEFT JOIN SYSTEM_RANGE(0, 1000000) ON x <= LENGTH(source) / 4096;
MERGE INTO stored_text SELECT DISTINCT hash FROM text_piece;

INSERT INTO text_piece DIRECT
SELECT verbatim_hash, x, SUBSTRING(
    COALESCE(LEFT(verbatim, source_at) || SUBSTRING(verbatim, source_at + LENGTH(source) + 1), verbatim),
    x * 4096 + 1, 4096)
FROM (SELECT MIN(_ROWID_) AS first_use FROM revision_cell
    WHERE verbatim_hash IS NOT NULL AND NOT EXISTS (SELECT 1 FROM stored_text WHERE hash = verbatim_hash)
    GROUP BY verbatim_hash)
LEFT JOIN revision_cell c ON c._ROWID_ = first_use
LEFT JOIN old_revision_cell o ON o.revision_id = c.revision_id AND o.id = c.id
LEFT JOIN SYSTEM_RANGE(0, 1000000) ON x <= (LENGTH(verbatim) - NVL2(source_at, LENGTH(source), 0)) / 4096;
MERGE INTO stored_text SELECT DISTINCT hash FROM text_piece;

INSERT INTO last_run SELECT notebook_id, cell_id, result_key, millis, under_way FROM old_last_run;

DROP TABLE old_last_run;
DROP TABLE old_revision_cell;
DROP TABLE old_cell;

ALTER TABLE text_piece ADD FOREIGN KEY (hash) REFERENCES stored_text (hash) ON DELETE CASCADE;
ALTER TABLE cell ADD FOREIGN KEY (source_hash) REFERENCES stored_text (hash);
ALTER TABLE cell ADD FOREIGN KEY (verbatim_hash) REFERENCES stored_text (hash);
ALTER TABLE revision_cell ADD FOREIGN KEY (source_hash) REFERENCES stored_text (hash);
ALTER TABLE revision_cell ADD FOREIGN KEY (verbatim_hash) REFERENCES stored_text (hash);

-- The notebooks that have shown a result. It may hold their data, so it is deleted with the last of them.
CREATE TABLE result_owner (
    result_key  VARCHAR(64) NOT NULL REFERENCES result (result_key) ON DELETE CASCADE,
    notebook_id VARCHAR(36) NOT NULL REFERENCES notebook (id) ON DELETE CASCADE,
    PRIMARY KEY (result_key, notebook_id)
);

INSERT INTO result_owner
SELECT result_key, notebook_id FROM last_run WHERE result_key IS NOT NULL
UNION
SELECT result_key, notebook_id FROM link_result r JOIN link l ON l.token = r.token;
