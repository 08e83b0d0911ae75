CREATE TABLE notebook (
    id             VARCHAR(36) PRIMARY KEY,
    title          VARCHAR NOT NULL,
    description    VARCHAR NOT NULL,
    -- Serves while the notebook has neither a title nor a heading.
    fallback_title VARCHAR NOT NULL,
    -- The example of which this is a copy, until its first edit.
    example        VARCHAR DEFAULT '' NOT NULL,
    trashed        BOOLEAN DEFAULT FALSE NOT NULL,
    updated_at     TIMESTAMP WITH TIME ZONE NOT NULL
);

CREATE TABLE cell (
    notebook_id VARCHAR(36) NOT NULL REFERENCES notebook (id) ON DELETE CASCADE,
    id          VARCHAR(36) NOT NULL,
    place       INT NOT NULL,
    role        VARCHAR NOT NULL,
    language    VARCHAR NOT NULL,
    name        VARCHAR NOT NULL,
    source      VARCHAR NOT NULL,
    collapsed   BOOLEAN NOT NULL,
    -- The cell exactly as it stood in an imported file, until its first edit.
    verbatim    VARCHAR,
    PRIMARY KEY (notebook_id, id)
);

CREATE TABLE result (
    result_key VARCHAR(64) PRIMARY KEY,
    millis     BIGINT NOT NULL,
    content    BLOB NOT NULL,
    saved_at   TIMESTAMP WITH TIME ZONE NOT NULL
);

CREATE TABLE last_run (
    notebook_id VARCHAR(36) NOT NULL,
    cell_id     VARCHAR(36) NOT NULL,
    result_key  VARCHAR(64) REFERENCES result (result_key),
    millis      BIGINT NOT NULL,
    PRIMARY KEY (notebook_id, cell_id),
    FOREIGN KEY (notebook_id, cell_id) REFERENCES cell (notebook_id, id) ON DELETE CASCADE
);
