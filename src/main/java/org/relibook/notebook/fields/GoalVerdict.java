package org.relibook.notebook.fields;

/** This class has the words of a goal's column `holds`, which the study writes and its pictures read. */
public final class GoalVerdict {
    public static final String UP_TO_THERE = "up to there";
    public static final String FROM_THERE_ON = "from there on";
    public static final String IN_PATCHES = "in patches";
    public static final String EVERYWHERE = "everywhere";
    public static final String NOWHERE = "nowhere";

    private GoalVerdict() {}
}
