package org.relibook.web.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.workspace.Classes;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.Person;

/** This section of the home page lists the classes that a member teaches, or the handouts that a student has got. */
final class ClassList extends Div {
    private static final long serialVersionUID = 1;

    private final transient Workspace workspace;
    private final Toast toast;
    private final Div list = UiFactory.div("listings");
    private transient @Nullable List<?> shown;

    ClassList(Workspace workspace, String returnCode, Toast toast) {
        this.workspace = workspace;
        this.toast = toast;
        if (workspace.person().kind() == Person.Kind.STUDENT) {
            add(
                    UiFactory.withClasses(
                            new Paragraph(UiFactory.message("Your return code is `" + returnCode
                                    + "`. Write it down: it opens your work in any browser, for anybody who has it.")),
                            "notice"),
                    UiFactory.div("section-head", new H2("From your teacher")),
                    list);
        } else if (workspace.person().isMember()) {
            Input name = UiFactory.input("Name of a new class", text -> {});
            name.setPlaceholder("Name of a new class");
            name.setValueChangeMode(ValueChangeMode.EAGER);
            Runnable create = () -> toast.attempt(() -> {
                String id = workspace.classes().create(name.getValue());
                getUI().ifPresent(ui -> ui.navigate("class/" + id));
            });
            UiFactory.on(name, "keydown", create).setFilter("event.key === 'Enter'");
            add(
                    UiFactory.div(
                            "section-head",
                            new H2("My classes"),
                            UiFactory.div("spacer"),
                            name,
                            UiFactory.button("plus", "New class", create)),
                    list);
        }
    }

    void refresh() {
        if (workspace.person().kind() == Person.Kind.STUDENT) {
            show(workspace.classes().lessons(), this::lesson, "Nothing has been handed out yet. It will appear here.");
        } else if (workspace.person().isMember()) {
            show(
                    workspace.classes().taught(),
                    ClassList::taught,
                    "None yet. Students join a class with a code, and each gets a copy of what you hand out.");
        }
    }

    private <T> void show(List<T> rows, Function<T, Component> row, String none) {
        if (!rows.equals(shown)) {
            shown = rows;
            list.removeAll();
            rows.stream().map(row).forEach(list::add);
            if (rows.isEmpty()) {
                list.add(UiFactory.withClasses(new Paragraph(none), "empty"));
            }
        }
    }

    private Component lesson(Classes.Lesson lesson) {
        String score = lesson.questions() == 0 ? "" : " · " + lesson.right() + " of " + lesson.questions() + " right";
        return UiFactory.div(
                "listing",
                UiFactory.div(
                        "words",
                        UiFactory.withClasses(new Span(lesson.title()), "title"),
                        new Span(lesson.className() + score)),
                UiFactory.withClasses(
                        UiFactory.button(
                                "play",
                                "Open",
                                () -> toast.attempt(() -> NotebookView.open(
                                        this, workspace.classes().start(lesson.id())))),
                        "primary"));
    }

    private static Component taught(Classes.Summary taught) {
        return UiFactory.div(
                "listing",
                UiFactory.div(
                        "words",
                        UiFactory.withClasses(new Anchor("class/" + taught.id(), taught.name()), "title"),
                        new Span(taught.students() + (taught.students() == 1 ? " student" : " students"))));
    }
}
