package org.relibook.report;

import org.relibook.solver.Analysis;
import org.relibook.solver.Field;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Shape;
import org.relibook.solver.TableShape;

/** A model's reference page, in Markdown, from its declaration. */
public final class FieldReference {
    private FieldReference() {}

    public static String of(ModelKind<?> kind) {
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
                                .append(column.help())
                                .append(" |\n"));
            }
        }
        return page.toString();
    }

    private static void fields(Shape.Group group, StringBuilder page) {
        rows("", group, page.append("| Field | Takes | Meaning |\n|---|---|---|\n"));
    }

    private static void rows(String prefix, Shape shape, StringBuilder page) {
        for (Shape form : Shape.forms(shape)) {
            if (form instanceof Shape.ListOf list) {
                rows(prefix + "N.", list.item(), page);
            } else if (form instanceof Shape.Group group) {
                for (Field field : group.fields()) {
                    page.append("| `")
                            .append(prefix)
                            .append(field.name())
                            .append("` | ")
                            .append(field.summary())
                            .append(field.required() ? "; required" : "")
                            .append(" | ")
                            .append(field.help())
                            .append(" |\n");
                    rows(prefix + field.name() + ".", field.shape(), page);
                }
            }
        }
    }
}
