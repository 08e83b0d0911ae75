package org.relibook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
    @TempDir
    Path folder;

    private Path model;
    private Path properties;

    @BeforeEach
    void write() throws IOException {
        model = Files.writeString(
                folder.resolve("m.sm"),
                "ctmc\r\nconst double r;\r\nmodule m\r\n\tup : bool init true;\r\n\t[] true -> r : (up'=!up);\r\nendmodule\r\n");
        properties = Files.writeString(
                folder.resolve("m.csl"), "\n\t// a comment\nconst double T;\n\n\t\"early\": P=? [ F<=T !up ]\n");
    }

    @Test
    void aRangeIsSweptAndPrismsSpellingsAreTaken() throws IOException {
        Call call = Call.of(
                false, "check", model, properties, "-const", "r=2,T=0:0.4:1", "-pf", "S=? [ up ]", "--format", "json");
        JsonNode results = call.cells().at("/0/tables/results");

        assertThat(call.status()).isZero();
        assertThat(call.cells().findValuesAsText("name").get(0)).isEqualTo("check");
        assertThat(results.findValuesAsText("T")).containsExactly("0", "0", "0.4", "0.4", "0.8", "0.8");
        assertThat(results.at("/4/value").doubleValue()).isCloseTo(1 - Math.exp(-1.6), within(1e-7));
        assertThat(results.at("/5/value").doubleValue()).isEqualTo(0.5);
    }

    @Test
    void problemsAreInTheirOwnFilesAndTheRestIsStillSolved() throws IOException {
        Call call = Call.of(
                false,
                "check",
                model,
                properties,
                "--const",
                "r=2",
                "--property",
                "S=? [ up ]",
                "--property",
                "S=? [ pu ]",
                "--format",
                "json");

        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err())
                .contains(
                        properties
                                + ":5:20: the constant `T` has no value; give it one where it is declared, or with `--const`",
                        "--property:2:7: nothing is called `pu`");
        assertThat(call.cells().at("/0/tables/results").findValuesAsText("value"))
                .containsExactly("null", "0.5", "null");
        assertThat(Call.of(false, "check", model, "--const", "r=-1").err())
                .startsWith(model + ":5:13: in state (up=true), this rate is -1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "q=1 | no constant `q`",
                "r | name=value",
                "r=fast | give a number",
                "r=3:1 | rising range",
                "r=true | it must be a number",
                "r=1,r=2 | once"
            })
    void aWrongConstantIsAWrongCall(String constants, String message) {
        Call call = Call.of(false, "check", model, "--const", constants);

        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).contains(message);
    }
}
