package org.relibook.workspace.model;

import java.time.Instant;
import java.util.List;

/**
 * This record describes a stored earlier version of a notebook. An automatic one has no name, and on a server without
 * accounts none has editors.
 */
public record Revision(long id, String name, Instant edited, List<String> editors) {}
