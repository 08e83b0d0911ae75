CREATE TABLE account (
    id       VARCHAR(36) PRIMARY KEY,
    kind     VARCHAR NOT NULL,
    name     VARCHAR_IGNORECASE NOT NULL,
    -- A student's class; empty for everybody else.
    class_id VARCHAR(36) NOT NULL,
    -- The hash of a password or of a return code; empty until an invitation is taken up.
    secret   VARCHAR NOT NULL,
    -- Raised to end every session of the account.
    stamp    INT DEFAULT 0 NOT NULL,
    disabled BOOLEAN DEFAULT FALSE NOT NULL,
    UNIQUE (class_id, name)
);
CREATE INDEX ON account (secret);

-- A one-time link that sets a password. Without an account, it makes the first administrator.
CREATE TABLE ticket (
    hash       VARCHAR(64) PRIMARY KEY,
    account_id VARCHAR(36) NOT NULL UNIQUE,
    ends_at    TIMESTAMP WITH TIME ZONE NOT NULL
);

CREATE TABLE class (
    id         VARCHAR(36) PRIMARY KEY,
    teacher_id VARCHAR(36) NOT NULL REFERENCES account (id),
    name       VARCHAR NOT NULL,
    -- Null while nobody may join.
    code       VARCHAR UNIQUE
);

CREATE TABLE handout (
    id          VARCHAR(36) PRIMARY KEY,
    class_id    VARCHAR(36) NOT NULL REFERENCES class (id) ON DELETE CASCADE,
    -- No reference: the copies and their answers outlive the original.
    notebook_id VARCHAR(36) NOT NULL,
    title       VARCHAR NOT NULL,
    given_at    TIMESTAMP WITH TIME ZONE NOT NULL,
    UNIQUE (class_id, notebook_id)
);

-- Empty while the server has no accounts.
ALTER TABLE notebook ADD owner_id VARCHAR(36) DEFAULT '' NOT NULL;
ALTER TABLE notebook ADD handout_id VARCHAR(36) REFERENCES handout (id) ON DELETE SET NULL;
-- Who has edited since the latest revision, one name a line.
ALTER TABLE notebook ADD editors VARCHAR DEFAULT '' NOT NULL;
CREATE INDEX ON notebook (owner_id);
ALTER TABLE revision ADD editors VARCHAR DEFAULT '' NOT NULL;

CREATE TABLE share (
    notebook_id VARCHAR(36) NOT NULL REFERENCES notebook (id) ON DELETE CASCADE,
    account_id  VARCHAR(36) NOT NULL REFERENCES account (id) ON DELETE CASCADE,
    access      VARCHAR NOT NULL,
    PRIMARY KEY (notebook_id, account_id)
);

CREATE TABLE link (
    token       VARCHAR PRIMARY KEY,
    notebook_id VARCHAR(36) NOT NULL REFERENCES notebook (id) ON DELETE CASCADE,
    -- Null for the latest version.
    revision_id BIGINT REFERENCES revision (id) ON DELETE CASCADE,
    ends_at     TIMESTAMP WITH TIME ZONE,
    made_at     TIMESTAMP WITH TIME ZONE NOT NULL
);

-- The results that stay for a pinned link.
CREATE TABLE link_result (
    token      VARCHAR NOT NULL REFERENCES link (token) ON DELETE CASCADE,
    result_key VARCHAR(64) NOT NULL REFERENCES result (result_key),
    PRIMARY KEY (token, result_key)
);

-- The whole text of a question of which readers and copies have only the wording.
CREATE TABLE seal (
    seal_key    VARCHAR(32) PRIMARY KEY,
    notebook_id VARCHAR NOT NULL,
    cell_id     VARCHAR(36) NOT NULL,
    name        VARCHAR NOT NULL,
    source      VARCHAR NOT NULL
);

-- A student's last try at a question, or the first right one.
CREATE TABLE answer (
    handout_id  VARCHAR(36) NOT NULL REFERENCES handout (id) ON DELETE CASCADE,
    student_id  VARCHAR(36) NOT NULL REFERENCES account (id) ON DELETE CASCADE,
    cell_id     VARCHAR(36) NOT NULL,
    question    VARCHAR NOT NULL,
    given       VARCHAR NOT NULL,
    expected    VARCHAR NOT NULL,
    correct     BOOLEAN NOT NULL,
    tries       INT NOT NULL,
    answered_at TIMESTAMP WITH TIME ZONE NOT NULL,
    PRIMARY KEY (handout_id, student_id, cell_id)
);
