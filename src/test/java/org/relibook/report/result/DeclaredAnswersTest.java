package org.relibook.report.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.run.Output;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Shape;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;
import org.relibook.testing.Solved;

/** Every analysis of every kind labels its columns, and has a sentence and a picture for its kind's template. */
class DeclaredAnswersTest {
    /** These are the fields that an analysis needs, or that keep it quick, under `kind.analysis`. */
    private static final Map<String, String> OPTIONS = Map.of(
            "wirelesshart.join", "candidates: [{via: n1, ber: 1e-4}, {via: G, ber: 1e-3}]",
            "markov.check", "properties: 'S=? [ \"down\" ]; P=? [ F<=100 \"down\" ]'",
            "markov.simulate", "runs: 100\nproperties: 'P=? [ F<=100 up=2 ]; P=? [ F<=900 up=2 ]'",
            "control-loop.reliability", "runs: 100",
            "control-loop.bounds", "runs: 100\nsearch_runs: 100\nset: {sensor_channel.dropouts: [['?', '?'], [1, 0]]}",
            "control-loop.tune", "runs: 100\nsearch_runs: 100\ntrials: 40\nranges: {kp: [1, 3]}",
            "control-loop.fit", "data: log",
            "manet-path.simulate", "runs: 100",
            "manet-path.recursion",
                    "times_s: [1]\nset: {links: 1, speed_mps: 20, direction_deg: {choice: [0, 180]}, placement.angle_deg: 0}");

    private static final Pattern ENDS_IN_UNIT = Pattern.compile(".*_(s|ms|h|m|mps|deg|days|pct|db)");

    /** A caption is not plain if it is a symbol, has the look of a name, or ends in a unit, which is shown apart. */
    private static final Pattern NOT_PLAIN = Pattern.compile(".?|.*_.*|.* (s|ms|h|m|mps|deg|pct|db)|(?!To).{2}");

    private static final String LOG = cell("csv data log", "delay_ms" + "\n20\n31\n22\n90\nNA\n45\n24".repeat(10));

    static Stream<Arguments> analyses() {
        return Models.installed().kinds().stream()
                .flatMap(kind -> kind.analyses().stream()
                        .map(analysis -> Arguments.of(kind.name() + "." + analysis.name(), kind, analysis)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("analyses")
    void anAnalysisDeclaresWhatAReaderNeeds(String name, ModelKind<?> kind, Analysis<?> analysis) {
        for (TableShape table : analysis.tables()) {
            assertThat(table.columns().stream().map(Column::label))
                    .as(table.name())
                    .doesNotContain("")
                    .doesNotHaveDuplicates();
        }
        Output.Tables output = Said.output(
                Solved.of(cell(kind.language().map(Language::name).orElse("yaml") + " scenario s", kind.template())
                        + cell(
                                "yaml solve r",
                                "scenario: s\nanalysis: " + analysis.name() + "\n" + OPTIONS.getOrDefault(name, ""))
                        + LOG),
                "r");
        assertThat(analysis.answer(output.result()).parts()).isNotEmpty();
        assertThat(Said.of(output)).endsWith(".").doesNotContain("null", "NaN", "{}", "–");
        assertThat(output.charts().size() + output.diagrams().size()).isPositive();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("analyses")
    void everyFieldHasWordsOfItsOwnAndTheUnitThatItsNameEndsIn(String name, ModelKind<?> kind, Analysis<?> analysis) {
        SoftAssertions softly = new SoftAssertions();
        checkFields(kind.fields().and(analysis.options()), softly);
        for (TableShape table : analysis.tables()) {
            table.columns().stream()
                    .filter(column -> ENDS_IN_UNIT.matcher(column.name()).matches())
                    .forEach(column ->
                            softly.assertThat(column.unit()).as(column.name()).isNotEmpty());
        }
        softly.assertAll();
    }

    private static void checkFields(Shape shape, SoftAssertions softly) {
        for (Shape form : Shape.forms(shape)) {
            if (form instanceof Shape.ListOf list) {
                checkFields(list.item(), softly);
            } else if (form instanceof Shape.Named named) {
                checkFields(named.item(), softly);
            } else if (form instanceof Shape.Group group) {
                softly.assertThat(group.fields().stream().map(Field::caption)).doesNotHaveDuplicates();
                for (Field field : group.fields()) {
                    softly.assertThat(field.caption()).as(field.name()).doesNotMatch(NOT_PLAIN);
                    // A declared unit would change the released heading of a sweep, so some labels hold their own.
                    if (ENDS_IN_UNIT.matcher(field.name()).matches()
                            && field.columnOf() == null
                            && !field.label().endsWith(")")) {
                        softly.assertThat(field.unit()).as(field.name()).isNotEmpty();
                    }
                    checkFields(field.shape(), softly);
                }
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("analyses")
    void aTargetIsSetOnlyForDeclaredFiguresAndOnlyIfItIsGivenRightly(
            String name, ModelKind<?> kind, Analysis<?> analysis) {
        List<String> figures = analysis.tables().stream()
                .flatMap(table -> table.names().stream().map(column -> table.name() + "." + column))
                .toList();
        Map<String, Target> targets = analysis.targets(Yaml.mapping("", "target: 0.5", false));
        assertThat(targets.keySet()).allMatch(figures::contains);
        if (kind.analyses().get(0).name().equals(analysis.name())) {
            assertThat(targets.isEmpty())
                    .isEqualTo(kind.fields().field(Target.FIELD).isEmpty());
        }
        for (String wrong : List.of("target: high", "target: -1", "target: [1]", "target:")) {
            assertThat(analysis.targets(Yaml.mapping("", wrong, false))).isEmpty();
        }
        assertThat(analysis.targets(Yaml.mapping("", "other: 1", false)))
                .as("with no target given, the declared default or none")
                .isEqualTo(kind.fields()
                        .field(Target.FIELD)
                        .map(Field::fallback)
                        .map(fallback -> analysis.targets(Yaml.mapping("", "target: " + fallback, false)))
                        .orElse(Map.of()));
    }
}
