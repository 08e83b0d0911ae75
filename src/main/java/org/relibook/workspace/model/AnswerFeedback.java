package org.relibook.workspace.model;

import org.relibook.notebook.cells.Question;

/** This record tells the outcome of an attempt at a question. The explanation is empty until the answer is right. */
public record AnswerFeedback(Question.Verdict verdict, String given, String explanation) {}
