-- Set while a slow run is under way. A server that finds it set knows that the run was cut short.
ALTER TABLE last_run ADD COLUMN under_way BOOLEAN DEFAULT FALSE NOT NULL;
