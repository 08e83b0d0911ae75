package org.relibook.workspace.model;

import java.time.Instant;
import java.util.List;

/** A notebook as it stood after the edit at that time. An automatic one has no name; without accounts, none has editors. */
public record Revision(long id, String name, Instant edited, List<String> editors) {}
