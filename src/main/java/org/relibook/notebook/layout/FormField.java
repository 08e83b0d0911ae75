package org.relibook.notebook.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A form field is one part of a scenario's form as the page draws it, with the parts inside it.
 *
 * @param id names the part for as long as it exists, also while rows above it come and go
 * @param path leads to its value in the cell's text, as a JSON list; it is empty for a constant of a language
 * @param text what its control holds, or the name of the chosen variant
 * @param fallback what holds while it is empty
 * @param present the value that a `$` reference in it has now
 * @param stamp changes whenever the value does, so that an action on a value that nobody has seen can be refused
 * @param options what can be chosen as its value, in place of its number, as its variant, or as the field that an unknown column stands for
 * @param offers the fields or columns that can be added to it
 */
public record FormField(
        String id,
        String path,
        Control control,
        String label,
        String unit,
        String help,
        String text,
        String fallback,
        String present,
        int stamp,
        boolean removable,
        boolean renamable,
        List<Option> options,
        List<Option> offers,
        List<Message> messages,
        List<FormField> children,
        @Nullable Rows rows) {

    /** These are the ways in which a part is drawn. */
    public enum Control {
        NUMBER,
        /** A line holds text, a list of scalars, or a value that fits no other control. */
        LINE,
        CODE,
        CHOICE,
        GROUP,
        /** A few numbers stand side by side, such as the two ends of a range. */
        TUPLE,
        /** A choice between the forms that a value can take comes with one child, which is the chosen form. */
        VARIANT,
        NAMED,
        TABLE,
        COLUMN,
        ROW
    }

    public record Option(String value, String label, String help) {}

    public record Message(boolean warning, String text) {}

    /**
     * This record describes a table, whose children are only one page of its rows.
     *
     * @param first the index of the page's first row
     * @param faulty the indices of the rows on other pages that have a message
     */
    public record Rows(List<FormField> columns, int first, int pageSize, int count, List<Integer> faulty) {}
}
