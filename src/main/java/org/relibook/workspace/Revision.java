package org.relibook.workspace;

import java.time.Instant;

/** A notebook as it stood after the edit at that time. An automatic one has no name. */
public record Revision(long id, String name, Instant edited) {}
