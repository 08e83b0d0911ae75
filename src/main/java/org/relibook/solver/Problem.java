package org.relibook.solver;

/** A problem says what is wrong at a place, and what would be right. Code in the message stands between backticks. */
public record Problem(Span span, String message) {}
