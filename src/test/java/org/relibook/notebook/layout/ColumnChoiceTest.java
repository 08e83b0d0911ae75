package org.relibook.notebook.layout;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.layout.FormField.Control;
import org.relibook.notebook.layout.FormField.Option;

/** These tests check how a form deals with the headings of a user's table. */
class ColumnChoiceTest {
    private static final String PLANT =
            "kind: wirelesshart-mesh\nradio: {range_m: 76}\naccess_points: [{name: GW, x_m: 0, y_m: 0}]\n";

    @Test
    void theChoiceThatAProblemAsksForIsOfferedWithTheHeadings() {
        Cell list = Cell.create(Role.DATA, "list", "Tag,X,Y,Height,\"Elevation, m\"\na,1,2,3,4");
        OpenForm form = OpenForm.of(PLANT + "devices: list\ncolumns: {name: Tag}", list);

        assertThat(form.at("columns.z_m").control()).isEqualTo(Control.CHOICE);
        assertThat(form.at("columns.z_m").options())
                .extracting(Option::value)
                .containsExactly("Tag", "X", "Y", "Height", "Elevation, m", "none");
        assertThat(form.type("columns.z_m", "Elevation, m").problems()).isEmpty();

        form.change(list.withSource("Tag,X,Y,\"Elevation, m\"\na,1,2,4"));
        assertThat(form.at("columns.name").options()).hasSize(4);
    }

    @Test
    void aHeadingIsTypedWhileThereIsNoDataCell() {
        OpenForm form = OpenForm.of(PLANT + "devices: gone\ncolumns: {name: Tag}");

        assertThat(form.at("columns.name").control()).isEqualTo(Control.LINE);
    }

    @Test
    void pastedDevicesLandUnderTheirFieldsUnlessTheUnitIsAnother() {
        OpenForm form = OpenForm.of(PLANT + "devices: []");

        form.act(
                form.at("devices").children().get(0),
                FormAction.PASTE,
                "Northing\tTag No.\tEasting (m)\tBurst rate\tParent\n20\t007\t10\t1 min\tGW");
        assertThat(form.source()).contains("y_m: 20", "x_m: 10", "update_s: 60", "parents: [GW]", "007");
        assertThat(form.problems()).isEmpty();

        form = OpenForm.of(PLANT + "devices: []");
        form.act(
                form.at("devices").children().get(0),
                FormAction.PASTE,
                "Tag\tX (')\tNorthing (ft)\tUpdate rate (Hz)\nb\t30\t40\t1");
        assertThat(form.source()).contains("name: b").doesNotContain("x_m: 30", "y_m: 40", "update_s");
    }
}
