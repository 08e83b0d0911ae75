package org.relibook.notebook.cells;

import org.relibook.notebook.Cell;
import org.relibook.notebook.fields.TableFields;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.Input;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** A report table is what a table cell shows: some rows and columns of another cell's table, under a title. */
public record ReportTable(String title, Table table) {
    /** These are all that a report table depends on; equal inputs give the same table. */
    public record Inputs(Value fields, Table source) {
        public String title() {
            return Input.check(fields, TableFields.ALL, "table")
                    .find("title")
                    .map(Input::text)
                    .orElse("");
        }

        /** @throws ProblemException if the fields do not fit the table */
        public ReportTable table(String title) {
            return new ReportTable(title, source);
        }
    }

    /**
     * @throws ProblemException if the cell is wrong
     * @throws ResultLookup.Pending if there is no table yet
     */
    public static Inputs inputs(Definitions definitions, Cell cell, ResultLookup results) {
        Input fields = Input.check(
                new Scope(definitions, results).resolve(definitions.fields(cell)), TableFields.ALL, "table");
        Input name = fields.get("data");
        return new Inputs(fields.value(), Chart.table(definitions, name.text(), name.span(), results));
    }
}
