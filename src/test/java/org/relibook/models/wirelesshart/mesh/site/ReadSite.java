package org.relibook.models.wirelesshart.mesh.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.DataTable;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** This record is a mesh scenario that was read but not planned, or else its problems. */
record ReadSite(Checked<Site> read) {
    private static final String SCENARIO = "scenario";

    static ReadSite of(String fields) {
        return new ReadSite(Checked.of(() -> site(Yaml.mapping(SCENARIO, fields, false))));
    }

    /** Gives the scenario's field {@code key} a data cell with these rows. */
    static ReadSite of(String fields, String key, String rows) {
        return of(fields, key, data(rows));
    }

    static ReadSite of(String fields, String key, Measurements data) {
        Value.Mapping written = Yaml.mapping(SCENARIO, key + ": data\n" + fields, false);
        Value.Entry entry = Objects.requireNonNull(written.entry(key));
        Value rows = new Value.Rows(data, entry.value().span());
        return new ReadSite(Checked.of(() -> site(written.with(new Value.Entry(key, entry.keySpan(), rows)))));
    }

    static Measurements data(String rows) {
        return DataTable.read(Cell.create(Role.DATA, "data", rows)).measurements();
    }

    private static Site site(Value.Mapping fields) {
        return SiteReader.read(Input.check(fields, MeshFields.SCENARIO, SCENARIO));
    }

    Site site() {
        assertThat(problems()).isEmpty();
        return read.optional().orElseThrow();
    }

    List<String> names() {
        return site().nodes().stream().map(Node::name).toList();
    }

    Node node(String name) {
        return site().node(names().indexOf(name));
    }

    Place place(String name) {
        return Objects.requireNonNull(node(name).place());
    }

    Link link(String from, String to) {
        return Objects.requireNonNull(site().link(names().indexOf(from), names().indexOf(to)));
    }

    List<String> warnings() {
        return site().warnings().stream().map(Warning::message).toList();
    }

    /** Each starts with its place, as in "data 3: " or "scenario 1: ". */
    List<String> problems() {
        return read.problems().stream()
                .map(problem -> (problem.span().cell().equals(SCENARIO) ? SCENARIO : "data") + " "
                        + problem.span().line() + ": " + problem.message())
                .toList();
    }

    void assertRefused(String place, String... words) {
        assertThat(problems()).isNotEmpty();
        assertThat(problems().get(0)).startsWith(place + ": ").contains(words);
    }
}
