package org.relibook.workspace.teaching;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.cells.Question;
import org.relibook.report.CsvReport;
import org.relibook.testing.Solved;
import org.relibook.workspace.Classes;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;

/** This base class gives each test a teacher with an empty class. */
abstract class ClassTestBase {
    /** The cells c1 to c3, in which `$r.values.y` is 2. */
    static final String MODEL = Solved.cell("yaml params", "a: 1")
            + Solved.cell("yaml scenario s", "kind: formula\nformulas: {y: 2 * a, z: 3 * a}")
            + Solved.cell("yaml solve r", "scenario: s");

    Path folder;
    Team team;
    Workspace teacher;
    Classroom classroom;

    @BeforeEach
    void openClass(@TempDir Path data) {
        folder = data;
        team = new Team(data);
        teacher = team.administrator;
        classroom = teacher.classes().classroom(teacher.classes().create("Class"));
    }

    @AfterEach
    void closeClass() {
        team.close();
    }

    static String question(String name, String prompt, String answer) {
        return Solved.cell("yaml question " + name, "prompt: " + prompt + "\nanswer: " + answer);
    }

    OpenNotebook write(String text) {
        return teacher.open(Team.add(teacher, text)).orElseThrow();
    }

    OpenNotebook handOut(String text) {
        OpenNotebook original = write(text);
        classroom.handOut(original.id());
        return original;
    }

    static OpenNotebook copyOf(Workspace student) {
        return student.open(Team.start(student)).orElseThrow();
    }

    OpenNotebook start(String student) {
        return copyOf(team.student(classroom, student));
    }

    static boolean isRight(OpenNotebook notebook, String cell, String given) {
        Team.settled(notebook);
        return notebook.answer(cell, given).verdict() == Question.Verdict.RIGHT;
    }

    static String score(Workspace student) {
        Classes.Lesson lesson = student.classes().lessons().get(0);
        return lesson.right() + " of " + lesson.questions();
    }

    /** The CSV's rows, without the notebook and the time. */
    static List<String> results(Classroom of) {
        StringWriter csv = new StringWriter();
        try {
            CsvReport.write(of.gradebook().table(), csv);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return csv.toString()
                .lines()
                .skip(1)
                .map(row -> row.substring(row.indexOf(',') + 1, row.lastIndexOf(',')))
                .toList();
    }
}
