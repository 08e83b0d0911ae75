package org.relibook.workspace.store;

import java.time.Instant;
import org.relibook.workspace.access.Access;

/** This record is a notebook as the home page lists it. */
public record NotebookListing(
        String id, String title, String description, Instant updated, boolean trashed, Access access, String owner) {}
