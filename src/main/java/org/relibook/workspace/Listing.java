package org.relibook.workspace;

import java.time.Instant;

/** A notebook as the home page lists it. */
public record Listing(
        String id, String title, String description, Instant updated, boolean trashed, Access access, String owner) {}
