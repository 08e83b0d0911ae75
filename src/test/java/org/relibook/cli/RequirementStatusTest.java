package org.relibook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** These tests check how `run` and `check --require` report what does not hold. */
class RequirementStatusTest {
    private static final String COIN =
            "dtmc const double p; module m x : [0..2]; [] x=0 -> p:(x'=1) + 1-p:(x'=2); [] x>0 -> true; endmodule";
    private static final String NOTEBOOK =
            cell("yaml requirements q", "that:\n  rare: r.results.value <= 0.3\n  possible: r.results.value > 0")
                    + cell("prism scenario coin", COIN)
                    + cell("yaml params", "p: 0.25")
                    + cell("yaml solve r", "scenario: coin\nproperties: P=? [ F x=1 ]");

    @TempDir
    Path folder;

    private Call call(String command, String file, String text, Object... options) throws IOException {
        Path path = Files.writeString(folder.resolve(file), text);
        return Call.of(
                false,
                Stream.concat(Stream.of(command, path), Stream.of(options)).toArray());
    }

    private Call run(String text, Object... options) throws IOException {
        return call("run", "n.md", text, options);
    }

    @Test
    void aRequirementThatDoesNotHoldGivesThreeAndIsNamed() throws IOException {
        Call met = run(NOTEBOOK);
        Call unmet = run(NOTEBOOK, "--set", "p=0.5", "--format", "json");

        assertThat(met.status()).isZero();
        assertThat(met.err()).isEmpty();
        assertThat(met.out()).contains("== q (2 of 2 requirements hold)\n\nq.requirements\nname ");
        assertThat(unmet.status()).isEqualTo(3);
        assertThat(unmet.err().lines())
                .containsExactly(folder.resolve("n.md")
                        + ":3:9: the requirement `rare` does not hold: `r.results.value <= 0.3` comes to 0.5 <= 0.3");
        assertThat(unmet.cells().at("/0/status").textValue()).isEqualTo("ok");
        assertThat(unmet.cells().at("/0/tables/requirements").findValues("holds"))
                .map(JsonNode::booleanValue)
                .containsExactly(false, true);
    }

    @Test
    void onlyTheChosenCellsCountAndAProblemComesFirst() throws IOException {
        String unmet = NOTEBOOK.replace("p: 0.25", "p: 0.5");
        Call chosen = run(unmet, "--cell", "q.requirements", "--format", "csv");

        assertThat(chosen.status()).isEqualTo(3);
        assertThat(chosen.out())
                .startsWith("name,holds,left,right,relation,margin,close,requirement\nrare,false,0.5,0.3,<=,-0.2,");
        assertThat(run(unmet, "--cell", "r").status()).isZero();
        assertThat(run(unmet + cell("yaml solve bad", "scenario: none")).status())
                .isEqualTo(1);
        assertThat(run(unmet.replace("value > 0", "valu > 0")).status()).isEqualTo(1);
        assertThat(run(unmet.replace("F x=1", "F y=1"), "--cell", "q").status()).isEqualTo(1);
    }

    @Test
    void sidesThatWouldLookAlikeGetAllTheirDigits() throws IOException {
        Call call = run(cell("yaml requirements q", "that: {a: 0.25000001 <= 1/4}"));

        assertThat(call.err().lines()).singleElement().asString().endsWith("comes to 0.25000001 <= 0.25");
    }

    @Test
    void htmlHasAChecklistInWhichANameStaysText() throws IOException {
        Element list = Jsoup.parse(run(NOTEBOOK.replace("rare", "<b>rare"), "--set", "p=0.5", "--format", "html")
                        .out())
                .expectFirst("table.checklist");

        assertThat(list.select("caption").text()).isEqualTo("1 of 2 requirements holds");
        assertThat(list.select("tbody tr").eachText())
                .containsExactly(
                        "✗ does not hold <b>rare r.results.value <= 0.3 0.5 <= 0.3 -0.2",
                        "✓ holds possible r.results.value > 0 0.5 > 0 0.5");
    }

    @Test
    void requireGivesThreeIfAPropertyIsFalseAtAnyPoint() throws IOException {
        Path asked = Files.writeString(
                folder.resolve("m.pctl"),
                "// P<0.6 [ F x=1 ]\nP=? [ F x=1 ]\n!P<0.6 [ F x=1 ] | true\n  \"rare\": P<0.6 [ F x=1 ]\n");
        Call swept =
                call("check", "m.pm", COIN, asked, "--const", "p=0.25:0.25:1", "-pf", "P>0.3 [ F x=1 ]", "--require");

        assertThat(swept.status()).isEqualTo(3);
        assertThat(swept.err().lines())
                .containsExactly(
                        asked + ":4:11: the property `P<0.6 [ F x=1 ]` is false at p=0.75; p=1",
                        "--property:1:1: the property `P>0.3 [ F x=1 ]` is false at p=0.25");
        assertThat(call("check", "m.pm", COIN, asked, "--const", "p=0.5", "--require")
                        .status())
                .isZero();
        assertThat(call("check", "m.pm", COIN, asked, "--const", "p=0.75").status())
                .isZero();
        assertThat(call("check", "m.pm", COIN, asked, "--const", "p=0.75", "-pf", "P>0 [ F y=1 ]", "--require")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void requireRefusesACheckThatCannotFail() throws IOException {
        Call numbers = call("check", "m.pm", COIN, "--const", "p=0.5", "-pf", "P=? [ F x=1 ]", "--require");

        assertThat(numbers.status()).isEqualTo(2);
        assertThat(numbers.err()).contains("no property is true or false");
        assertThat(call("check", "m.pm", COIN, "--const", "p=0.5", "--require").status())
                .isEqualTo(2);
    }
}
