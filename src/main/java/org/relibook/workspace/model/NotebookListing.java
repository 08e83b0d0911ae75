package org.relibook.workspace.model;

import java.time.Instant;

/** This record is a notebook as the home page lists it. */
public record NotebookListing(
        String id, String title, String description, Instant updated, boolean trashed, Access access, String owner) {}
