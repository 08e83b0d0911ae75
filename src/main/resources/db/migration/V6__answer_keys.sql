-- What needs the notebooks' texts is done by HandoutUpgrade, which finds its work by the nulls that these columns start with.

-- The cells that the question refers to: a name and an id to a line.
ALTER TABLE seal ADD cell_ids VARCHAR;
-- Set for a seal that never changes, which all who read that version of the question share. A handout's own has none.
ALTER TABLE seal ADD digest VARCHAR(64) UNIQUE;

-- The notebooks that have a sealed question. Its seal outlives the original for as long as there is one.
CREATE TABLE seal_holder (
    seal_key    VARCHAR(32) NOT NULL REFERENCES seal (seal_key) ON DELETE CASCADE,
    notebook_id VARCHAR(36) NOT NULL REFERENCES notebook (id) ON DELETE CASCADE,
    PRIMARY KEY (seal_key, notebook_id)
);

-- The version that students get. Null once the original is deleted.
ALTER TABLE handout ADD revision_id BIGINT REFERENCES revision (id) ON DELETE SET NULL;
-- How often the teacher has sent changes, and how many of those a student's copy has had.
ALTER TABLE handout ADD edition INT;
ALTER TABLE notebook ADD handout_edition INT DEFAULT 0 NOT NULL;

-- A question that a class has been asked, and so a column of its register.
CREATE TABLE handout_question (
    seal_key   VARCHAR(32) PRIMARY KEY REFERENCES seal (seal_key),
    handout_id VARCHAR(36) NOT NULL REFERENCES handout (id) ON DELETE CASCADE,
    -- The key that copies have if they were taken before this table was made.
    legacy_key VARCHAR(32),
    -- Null if it is not in the version that students get.
    place      INT,
    -- The teacher has replaced or removed it, so it takes no more tries.
    retired    BOOLEAN DEFAULT FALSE NOT NULL,
    serial     BIGINT GENERATED ALWAYS AS IDENTITY
);
CREATE INDEX ON handout_question (legacy_key);

-- A scenario, solve or data cell that the teacher has changed since the handout was given.
CREATE TABLE handout_cell (
    handout_id VARCHAR(36) NOT NULL REFERENCES handout (id) ON DELETE CASCADE,
    cell_id    VARCHAR(36) NOT NULL,
    -- The edition with which it goes into the copies. Null while no question uses it.
    edition    INT,
    PRIMARY KEY (handout_id, cell_id)
);

ALTER TABLE answer RENAME TO legacy_answer;

-- Every try, so that a corrected key can judge them all again.
CREATE TABLE answer (
    seal_key    VARCHAR(32) NOT NULL REFERENCES handout_question (seal_key) ON DELETE CASCADE,
    student_id  VARCHAR(36) NOT NULL REFERENCES account (id) ON DELETE CASCADE,
    try_number  INT NOT NULL,
    given       VARCHAR NOT NULL,
    expected    VARCHAR NOT NULL,
    correct     BOOLEAN NOT NULL,
    answered_at TIMESTAMP WITH TIME ZONE NOT NULL,
    PRIMARY KEY (seal_key, student_id, try_number)
);
