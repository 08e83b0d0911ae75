package org.relibook.report;

import java.util.HashMap;
import java.util.Map;
import org.relibook.solver.Analysis;
import org.relibook.solver.Field;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Shape;
import org.relibook.solver.TableShape;

/** This class writes a model's reference page in Markdown, from the declaration of its fields and tables. */
final class FieldReference {
    private FieldReference() {}

    static String of(ModelKind<?> kind) {
        StringBuilder page = new StringBuilder("# " + kind.title() + ": fields and tables\n\n"
                + "<!-- Generated from the model's declaration: mvn test -Dtest=FieldReferenceTest -Dregenerate -->\n");
        if (kind.language().isEmpty()) {
            fields(
                    kind.fields(),
                    page.append("\n## Scenario, with `kind: ")
                            .append(kind.name())
                            .append("`\n\n"));
        }
        for (Analysis<?> analysis : kind.analyses()) {
            boolean isDefault = analysis.name().equals(kind.analyses().get(0).name());
            page.append("\n## `analysis: ")
                    .append(analysis.name())
                    .append(isDefault ? "` (default)" : "`")
                    .append("\n\n")
                    .append(analysis.help())
                    .append(" Accuracy: ")
                    .append(analysis.accuracy())
                    .append(".\n");
            if (!analysis.options().fields().isEmpty()) {
                fields(analysis.options(), page.append('\n'));
            }
            for (TableShape table : analysis.tables()) {
                page.append("\n### Table `")
                        .append(table.name())
                        .append("`\n\n")
                        .append(table.help())
                        .append("\n\n| Column | Meaning |\n|---|---|\n");
                table.columns()
                        .forEach(column -> page.append("| `")
                                .append(column.name())
                                .append("` | ")
                                .append(inTable(column.help()))
                                .append(" |\n"));
            }
        }
        return page.toString();
    }

    /** A bar would end the table's cell, even between backticks. */
    private static String inTable(String text) {
        return text.replace("|", "\\|");
    }

    private static void fields(Shape.Group group, StringBuilder page) {
        rows("", group, new HashMap<>(), page.append("| Field | Takes | Meaning |\n|---|---|---|\n"));
    }

    /** A group that is among those {@code listed}, with the field that first had it, is not listed again. */
    private static void rows(String prefix, Shape shape, Map<Shape, String> listed, StringBuilder page) {
        for (Shape form : Shape.forms(shape)) {
            if (form instanceof Shape.ListOf list) {
                rows(prefix + "N.", list.item(), listed, page);
            } else if (form instanceof Shape.Group group) {
                for (Field field : group.fields()) {
                    page.append("| `")
                            .append(prefix)
                            .append(field.name())
                            .append("` | ")
                            .append(inTable(field.summary()))
                            .append(field.required() ? "; required" : "")
                            .append(" | ")
                            .append(inTable(field.help()));
                    String first = Shape.forms(field.shape()).stream().anyMatch(Shape.Group.class::isInstance)
                            ? listed.putIfAbsent(field.shape(), prefix + field.name())
                            : null;
                    page.append(first == null ? "" : " Its fields are those of `" + first + "`.")
                            .append(" |\n");
                    if (first == null) {
                        rows(prefix + field.name() + ".", field.shape(), listed, page);
                    }
                }
            }
        }
    }
}
