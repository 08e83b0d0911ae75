CREATE TABLE revision (
    id          BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    notebook_id VARCHAR(36) NOT NULL REFERENCES notebook (id) ON DELETE CASCADE,
    -- Empty for an automatic one. Only those are ever dropped.
    name        VARCHAR NOT NULL,
    edited_at   TIMESTAMP WITH TIME ZONE NOT NULL
);

CREATE TABLE revision_cell (
    revision_id BIGINT NOT NULL REFERENCES revision (id) ON DELETE CASCADE,
    id          VARCHAR(36) NOT NULL,
    place       INT NOT NULL,
    role        VARCHAR NOT NULL,
    language    VARCHAR NOT NULL,
    name        VARCHAR NOT NULL,
    source      VARCHAR NOT NULL,
    collapsed   BOOLEAN NOT NULL,
    verbatim    VARCHAR,
    PRIMARY KEY (revision_id, id)
);
