package org.relibook.web.editing;

import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;

/** This class says what an edit does, in words that can follow "Undo". */
public final class EditDescriptions {
    private EditDescriptions() {}

    public static String of(Edit edit, Notebook before) {
        if (edit instanceof Edit.Insert insert) {
            return "adding " + cell(insert.cell());
        } else if (edit instanceof Edit.Delete delete) {
            return "deleting " + cell(before, delete.id());
        } else if (edit instanceof Edit.Move move) {
            return "moving " + cell(before, move.id());
        } else if (edit instanceof Edit.Collapse fold) {
            return (fold.collapsed() ? "collapsing " : "expanding ") + cell(before, fold.id());
        } else if (edit instanceof Edit.Mark mark) {
            return "marking " + cell(before, mark.id()) + " as " + mark.show().label();
        } else if (edit instanceof Edit.Rename rename) {
            return "renaming " + cell(before, rename.id()) + " to `" + rename.name() + "`";
        } else if (edit instanceof Edit.SetParameter slider) {
            return "changing `" + slider.name() + "`";
        } else if (edit instanceof Edit.SetField field) {
            return field(before, field.id(), field.field());
        } else if (edit instanceof Edit.InsertEntry entry) {
            return "adding `" + entry.path() + "` to " + cell(before, entry.id());
        } else if (edit instanceof Edit.RemoveEntry entry) {
            return "removing `" + entry.path() + "` from " + cell(before, entry.id());
        } else if (edit instanceof Edit.Batch batch && !batch.steps().isEmpty()) {
            return of(batch.steps().get(0), before);
        }
        return edit instanceof Edit.SetSource text ? "replacing the text of " + cell(before, text.id()) : "a change";
    }

    public static String field(Notebook notebook, String id, String field) {
        return id.equals(notebook.header().id())
                ? "changing the " + field
                : "changing `" + field + "` in " + cell(notebook, id);
    }

    public static String cell(Notebook notebook, String id) {
        return notebook.find(id).map(EditDescriptions::cell).orElse("a cell");
    }

    static String cell(Cell cell) {
        if (cell.role() == Role.HEADER) {
            return "the front matter";
        }
        return cell.name().isEmpty() ? "a " + cell.role().word() + " cell" : "`" + cell.name() + "`";
    }
}
