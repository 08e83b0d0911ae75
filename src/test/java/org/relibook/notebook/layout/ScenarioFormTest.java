package org.relibook.notebook.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.notebook.layout.FormAction.ADD;
import static org.relibook.notebook.layout.FormAction.CHOOSE;
import static org.relibook.notebook.layout.FormAction.DOWN;
import static org.relibook.notebook.layout.FormAction.PASTE;
import static org.relibook.notebook.layout.FormAction.REMOVE;
import static org.relibook.notebook.layout.FormAction.RENAME;
import static org.relibook.notebook.layout.FormAction.TURN;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.layout.FormField.Message;
import org.relibook.notebook.layout.FormField.Option;
import org.relibook.solver.Models;

class ScenarioFormTest {
    private static final String NETWORK = """
            kind: wirelesshart
            uplink_slots: 9  # slots
            reporting_interval: 4
            link: {availability: 0.9}
            paths:
              - route: [a, G]  # near
              - route: [b, a, G]""";

    private static OpenForm template(String kind) {
        return OpenForm.of(Models.installed().find(kind).orElseThrow().template());
    }

    private static List<String> messages(FormField field) {
        return field.messages().stream().map(Message::text).toList();
    }

    private static FormField.Rows rows(OpenForm form, String table) {
        return Objects.requireNonNull(form.at(table).rows());
    }

    @Test
    void neededAndWrittenFieldsAreShownAndTheOthersOffered() {
        OpenForm form = OpenForm.of(NETWORK);

        assertThat(form.root().children())
                .extracting(FormField::path)
                .containsExactly("[\"uplink_slots\"]", "[\"reporting_interval\"]", "[\"link\"]", "[\"paths\"]");
        assertThat(form.root().offers())
                .extracting(Option::value)
                .contains("slot_ms")
                .doesNotContain("link");
        assertThat(form.act("", ADD, "slot_ms").source()).isEqualTo(NETWORK);
        assertThat(form.at("slot_ms").fallback()).isEqualTo("10");
        assertThat(form.type("slot_ms", "12,5 ms").source()).isEqualTo(NETWORK + "\nslot_ms: 12.5");
        assertThat(form.type("slot_ms", "").source()).isEqualTo(NETWORK);
        assertThat(form.at("slot_ms").text()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            link.availability | 99,9 %           | {availability: 0.999}
            link.availability | 0,95             | {availability: 0.95}
            link.availability | 1e−4             | {availability: 1e-4}
            link.availability | $up              | {availability: $up}
            uplink_slots      | 1 200            | uplink_slots: 1200  # slots
            paths.0.route     | n1, n2, G        | route: [n1, n2, G]  # near
            paths.0.route     | PT-1->Pump 2 → G | route: [PT-1, Pump 2, G]  # near
            paths.0.route     | n1 7 G           | route: [n1, "7", G]  # near
            paths.0.route     | "a, b"; #G       | route: ["a, b", "#G"]  # near
            """)
    void valuesAreTakenAsPeopleTypeThem(String path, String typed, String written) {
        assertThat(OpenForm.of(NETWORK).type(path, typed).source()).contains(written);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uplink_slots      | 2.5   | it must be a whole number from 1
            uplink_slots      | 200%  | it must be a whole number from 1
            uplink_slots      | 1,200 | Type `1.200` or `1200`
            link.availability | 99    | For per cent, type `99%`
            link.availability | high  | it must be a number from 0 to 1
            """)
    void whatDoesNotFitIsRefusedWithWhatWould(String path, String typed, String advice) {
        assertThatThrownBy(() -> OpenForm.of(NETWORK).type(path, typed))
                .isInstanceOf(InvalidEditException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void listsMayNestAndHaveDecimalCommas() {
        OpenForm network = OpenForm.of(NETWORK).act("paths", ADD, "slots").type("paths.0.slots", "[1,2]");
        OpenForm loop = template("control-loop")
                .type("sensor_channel.dropouts.0", "0,7; 30 %; 0")
                .type("sensor_channel.dropouts.1", "?, [0.1, 0.2], ?")
                .type("plant.0.den", "4,1")
                .type("goals.0.overshoot_pct", "30%");

        assertThat(network.source()).contains("slots: [[1, 2]]");
        assertThat(network.at("paths.0.slots").text()).isEqualTo("[1, 2]");
        assertThat(loop.source())
                .contains("- [0.7, 0.3, 0]", "- [\"?\", [0.1, 0.2], \"?\"]", "den: [4, 1]", "overshoot_pct: 30,");
    }

    @Test
    void aRandomQuantityChangesItsLawAndKeepsItsSize() {
        OpenForm form = template("manet-path");

        assertThat(form.at("speed_mps").options())
                .extracting(Option::label)
                .startsWith("fixed", "exponential", "uniform");
        assertThat(form.act("speed_mps", CHOOSE, "fixed").source()).contains("speed_mps: 10\n");
        form.act("move_s", CHOOSE, "uniform").type("move_s.uniform.1", "60");
        assertThat(form.source()).contains("move_s: {uniform: [0, 60]}       # a number");
        assertThat(form.problems()).isEmpty();
        form.act("move_s", CHOOSE, "beta");
        assertThat(messages(form.at("move_s.beta.a"))).containsExactly("Fill this in with a number above 0");
        form.act("move_s", CHOOSE, "uniform");
        assertThat(messages(form.at("move_s.uniform"))).containsExactly("Fill in Low and High");
        form.act("move_s", CHOOSE, "triangular").type("move_s.triangular.2", "9");
        assertThat(form.source()).contains("move_s: {triangular: [null, null, 9]}");
        assertThat(messages(form.at("move_s.triangular"))).containsExactly("Fill in Low and Mode");
        form.type("move_s.triangular.0", "20").type("move_s.triangular.1", "10");
        assertThat(messages(form.at("move_s.triangular"))).containsExactly("Give Low, Mode and High in rising order");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {uniform: [20, 30]}     | fixed normal      | {normal: {mean: 25, sd: 3.7}}
            {uniform: [20, 30]}     | normal uniform    | {uniform: [20, 30]}
            {uniform: [20, 30]}     | triangular        | {triangular: [20, 25, 30]}
            {uniform: [20, 30]}     | loguniform        | {loguniform: [20, 30]}
            {uniform: [20, 30]}     | weibull fixed     | 25
            {uniform: [20, 30]}     | gamma fixed       | 25
            {uniform: [20, 30]}     | lognormal fixed   | 25
            {uniform: [20, 30]}     | choice exponential | {exponential: 25}
            {uniform: [0.2, 0.4]}   | beta fixed        | 0.3
            {uniform: [-60, 60]}    | normal uniform    | {uniform: [-59, 59]}
            {uniform: [30, null]}   | fixed             | 30
            0                       | uniform           | {uniform: [0, 1]}
            $turn                   | normal uniform    | {uniform: [$turn, $turn]}
            """)
    void aSizeIsCarriedFromFormToForm(String first, String forms, String last) {
        OpenForm form = OpenForm.of("kind: manet-path\ndirection_deg: " + first);
        for (String next : forms.split(" ", -1)) {
            form.act("direction_deg", CHOOSE, next);
        }
        assertThat(form.source()).endsWith("direction_deg: " + last);
    }

    @Test
    void aDelayHasShortlyNamedFormsThatAllWork() {
        String delay = "sensor_channel.delay_ms";
        OpenForm form = template("control-loop").act(delay, CHOOSE, "fixed").type(delay, "0.05 s");
        assertThat(form.at(delay).options().get(1).label()).matches("a (random )?walk");
        assertThat(form.at(delay).options().get(2).label()).isEqualTo("measured delays");

        assertThat(form.act(delay, CHOOSE, "min").source()).contains("{min: 40, max: 60, step_sd: 7.4}");
        assertThat(form.at(delay).text()).isEqualTo("min");
        assertThat(form.problems()).isEmpty();
        assertThat(form.act(delay, CHOOSE, "samples").source()).contains("{samples: [50]}");
        assertThat(form.at(delay).text()).isEqualTo("samples");
        assertThat(form.problems()).isEmpty();
        assertThat(form.at("plant").options()).allMatch(option -> option.label().length() <= 24);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            250 ms  | 0.25
            0,5s    | 0.5
            1.1 min | 66
            2e-3 h  | 7.2
            """)
    void aTimeIsConvertedToTheUnitOfItsField(String typed, String seconds) {
        assertThat(template("control-loop")
                        .type("period_s", typed)
                        .at("period_s")
                        .text())
                .isEqualTo(seconds);
        assertThatThrownBy(() -> template("control-loop").type("period_s", "250 m"))
                .hasMessageEndingWith("This field is in s.");
    }

    @Test
    void namedEntriesAreAddedRenamedAndDeleted() {
        OpenForm form = OpenForm.of("kind: formula\nformulas:\n  a: 1  # one\n  b: 2");

        form.act("formulas", ADD, "c").type("formulas.c", "max(b, 2)^3");
        form.act("formulas.a", RENAME, "first").act("formulas.b", REMOVE, "");

        assertThat(form.source()).isEqualTo("kind: formula\nformulas:\n  first: 1  # one\n  c: max(b, 2)^3");
        assertThatThrownBy(() -> form.act("formulas", ADD, "c")).hasMessageContaining("there already is a `c`");
    }

    @Test
    void referencesShowWhatTheyCanBeAndWhatTheyAreNow() {
        Cell parameters = Cell.create(Role.PARAMS, "", "up: 0.8");
        OpenForm form = OpenForm.of(NETWORK.replace("0.9", "$up"), parameters, Cell.create(Role.DATA, "survey", "a"));
        OpenForm loop = OpenForm.of(
                "kind: control-loop\nsensor_channel: {network: x}",
                Cell.create(Role.SCENARIO, "radio", NETWORK),
                Cell.create(Role.SCENARIO, "plant", "kind: wirelesshart-mesh"));

        assertThat(form.act("", ADD, "measured").at("measured").options())
                .extracting(Option::value)
                .containsExactly("survey");
        assertThat(loop.at("sensor_channel.network").options())
                .extracting(Option::value)
                .containsExactly("radio", "plant");
        assertThat(loop.type("sensor_channel.network", "plant").source()).endsWith("{network: plant}");
        assertThat(form.at("link.availability").present()).isEqualTo("0.8");
        ScenarioForm.Layout before = form.layOut(List.of());
        form.change(parameters.withSource("up: 0.8\nother: 1"));
        assertThat(form.layOut(List.of())).isSameAs(before);
        form.change(parameters.withSource("up: 0.7"));
        assertThat(form.at("link.availability").present()).isEqualTo("0.7");
    }

    @Test
    void eachProblemStandsAtItsField() {
        OpenForm form =
                OpenForm.of("kind: wirelesshart\nslot_mss: 5\npaths:\n  - name: x\n  - {route: [a, G], slots: [0]}");

        assertThat(messages(form.at("slot_mss"))).singleElement().asString().contains("did you mean `slot_ms`");
        assertThat(messages(form.at("reporting_interval")))
                .singleElement()
                .asString()
                .startsWith("Fill this in");
        assertThat(messages(form.at("paths.0.route")))
                .singleElement()
                .asString()
                .startsWith("Fill this in");
        assertThat(messages(form.at("paths.1.slots")))
                .singleElement()
                .asString()
                .contains("is `0`");
        assertThat(form.layOut(form.problems()).placed()).containsExactlyInAnyOrderElementsOf(form.problems());
        assertThat(ProblemPlaces.withoutTechnicalities(
                        "give it one under `set` or `sweep`, or with `--const`; more than "
                                + "the limit of 5 (`-Drelibook.limit.cells`)"))
                .isEqualTo("give it one under `set` or `sweep`; more than the limit of 5 (the server's `limit.cells`)");
    }

    @Test
    void aBrokenTextSaysWhyItHasNoForm() {
        assertThat(OpenForm.of(NETWORK).whyNone()).isEmpty();
        assertThat(OpenForm.of(NETWORK + "]").whyNone()).contains("cannot be read");
        assertThat(OpenForm.of("kind: none").whyNone()).contains("known kind");
    }

    @Test
    void onlyEditsOfTheSameFieldConflict() {
        OpenForm form = OpenForm.of(NETWORK);
        FormField interval = form.at("reporting_interval");
        FormField slots = form.at("uplink_slots");
        FormField link = form.at("link");
        FormField route = form.at("paths.1.route");

        form.replace(NETWORK.replace("9  #", "8  #").replace("0.9", "0.5"));
        form.root();
        form.replace(form.source().replace("paths:", "paths:\n  - route: [c, G]"));

        assertThat(form.type(interval, "2").type(route, "b, G").source())
                .contains("uplink_slots: 8", "reporting_interval: 2")
                .endsWith("[c, G]\n  - route: [a, G]  # near\n  - route: [b, G]");
        assertThatThrownBy(() -> form.type(slots, "7")).hasMessageContaining("set to `8` elsewhere");
        assertThatThrownBy(() -> form.act(link, REMOVE, "")).isInstanceOf(ConflictException.class);
        form.act("paths.2", REMOVE, "");
        assertThatThrownBy(() -> form.type(route, "d, G")).hasMessageContaining("no longer there");
    }

    @Test
    void aRowMovesWithItsComment() {
        assertThat(OpenForm.of(NETWORK).act("paths.0", DOWN, "").source())
                .endsWith("  - route: [b, a, G]\n  - route: [a, G]  # near");
    }

    @Test
    void pastedRowsAreMatchedToFields() {
        assertThat(OpenForm.of(NETWORK)
                        .act("paths", PASTE, "c\tb\ta\tG\r\n\t\t\t\r\n\"d, G\"\t\t\t\r\n")
                        .source())
                .isEqualTo(NETWORK + "\n  - {route: [c, b, a, G]}\n  - {route: [d, G]}");
        assertThat(OpenForm.of(NETWORK)
                        .act("paths", PASTE, "Name\tRoute\tHop 2\t\n\"5\"\" pipe\"\tc\ta\tG")
                        .source())
                .isEqualTo(NETWORK + "\n  - {name: \"5\\\" pipe\", route: [c, a, G]}");
        assertThat(OpenForm.of(NETWORK)
                        .act("", ADD, "links")
                        .act("links", PASTE, "From\tTo\tAvailability (%)\na\tG\t99,5")
                        .source())
                .isEqualTo(NETWORK + "\nlinks:\n  - {between: [a, G], availability: 0.995}");
        assertThat(OpenForm.of(NETWORK)
                        .act("paths.0.route", PASTE, "x\tG\ny\tG\nz\tG")
                        .source())
                .endsWith("  - route: [x, G]  # near\n  - route: [y, G]\n  - {route: [z, G]}");
        assertThat(template("control-loop")
                        .act("sensor_channel.dropouts", PASTE, "0,5\t?\t0")
                        .source())
                .endsWith("- [0.5, \"?\", 0]");
    }

    @Test
    void headingsAreFoundBelowATitle() {
        OpenForm form = template("grid-tower")
                .act(
                        "sensors",
                        PASTE,
                        "Tower 7\t\t\t\n\t\t\t\nName\tCount\trepair_per_h\tfail_per_h\nice\t4\t0,02\t1,00E-06\n");

        assertThat(form.at("sensors.3.repair_per_h").text()).isEqualTo("0.02");
        assertThat(Double.parseDouble(form.at("sensors.3.fail_per_h").text())).isEqualTo(1e-6);
        assertThat(form.at("sensors.2.name").text()).isEqualTo("Tower 7");
        assertThat(messages(form.at("sensors.2.count"))).hasSize(1);
    }

    @Test
    void pastedCellsThatDoNotFitAreKeptAndMarked() {
        OpenForm form = OpenForm.of(NETWORK).act("", ADD, "links").act("links", PASTE, "a\tG\t0.8\nb\ta\t0,7\tn/a");

        assertThat(form.at("links.1.column 4").text()).isEqualTo("n/a");
        assertThat(messages(form.at("links.0.column 3"))).hasSize(1);
        form.act(rows(form, "links").columns().get(2), REMOVE, "");
        form.act(rows(form, "links").columns().get(1), RENAME, "availability");
        assertThat(form.source()).endsWith("[a, G], availability: 0.8}\n  - {between: [b, a], availability: 0.7}");
        assertThat(form.problems()).isEmpty();
        form.act("links.0.availability", PASTE, "good\n99");
        assertThat(messages(form.at("links.0.availability")))
                .singleElement()
                .asString()
                .contains("`good`");
        assertThat(messages(form.at("links.1.availability")))
                .singleElement()
                .asString()
                .contains("0.99");
    }

    @Test
    void aLongTableIsLaidOutOnePageAtATime() {
        OpenForm form = template("grid-tower");
        String pasted = IntStream.range(2, 500)
                .mapToObj(row -> "s" + row + "\t" + (row == 321 ? "many" : "1") + "\t1e-6\t0.1")
                .collect(Collectors.joining("\r\n"));

        form.act("sensors", PASTE, pasted);

        assertThat(rows(form, "sensors").count()).isEqualTo(500);
        assertThat(rows(form, "sensors").faulty()).containsExactly(321);
        assertThat(form.at("sensors").children()).hasSize(20);
        assertThat(messages(form.act("sensors", TURN, "321").at("sensors.321.count")))
                .hasSize(1);
        assertThat(form.type("sensors.321.count", "2").problems()).isEmpty();
    }

    @Test
    void aLanguageHasAFormOfItsPlainConstants() {
        String model =
                "ctmc\nconst double a = 0.5; // x\nconst int n = 3;\nconst double b = 2 * a;\nconst double open;\n"
                        + "module m s : [0..n]; [] s<n -> b : (s'=s+1); endmodule";
        OpenForm form = OpenForm.of(Cell.create(Role.SCENARIO, "prism", "chain", model));
        List<FormField> constants = form.root().children();

        assertThat(constants).extracting(FormField::label).containsExactly("a", "n");
        assertThat(form.type(constants.get(0), "0,25")
                        .type(constants.get(1), "4.0")
                        .source())
                .isEqualTo(model.replace("0.5", "0.25").replace("= 3", "= 4"));
        assertThatThrownBy(() -> form.type(constants.get(1), "2.5")).hasMessageContaining("whole number");
        assertThatThrownBy(() -> form.type(constants.get(0), "1")).isInstanceOf(ConflictException.class);
    }
}
