-- The comment on the line above a cell, as a file has it. It says how much of the cell a report shows.
ALTER TABLE cell ADD mark VARCHAR DEFAULT '' NOT NULL;
ALTER TABLE revision_cell ADD mark VARCHAR DEFAULT '' NOT NULL;
