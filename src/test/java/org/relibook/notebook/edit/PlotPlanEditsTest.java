package org.relibook.notebook.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.PictureCells;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.report.HtmlReport;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.Output;
import org.relibook.run.ResultStore;
import org.relibook.solver.Diagram;
import org.relibook.solver.Diagram.Position;
import org.relibook.solver.Limits;
import org.relibook.solver.PlotPlan;
import org.relibook.testing.Drawings;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;
import org.relibook.workspace.start.FileImport;

class PlotPlanEditsTest {
    private static final byte[] PNG = Drawings.png(600, 400);
    private static final String PICTURE = Drawings.cell("plan", PNG);
    private static final String PLANT = """
            kind: wirelesshart-mesh
            radio: {range_m: 76}  # medium
            access_points: [{name: GW, x_m: 0, y_m: 0}]
            devices: [{name: A, x_m: 40, y_m: 10}]
            """;
    private static final String SOLVE = cell("yaml solve r", "scenario: s");
    private static final PlotPlanEdits.Scale SCALE =
            new PlotPlanEdits.Scale(new Position(100, 300), new Position(400, 700), 125, new Position(-5, 2.5));

    private static String planned(String name, String plan) {
        return cell("yaml scenario " + name, PLANT + "plot_plan: " + plan);
    }

    private static Definitions definitions(Notebook notebook) {
        return new Definitions(notebook, GatedModel.models(), Map.of());
    }

    private static Notebook edited(Notebook notebook, Function<PlotPlanEdits, Edit> edit) {
        return edit.apply(new PlotPlanEdits(definitions(notebook), "c1")).apply(notebook);
    }

    private static PlotPlan drawn(Notebook notebook) {
        Output output = Solved.of(new NotebookFile(notebook).text()).cell("s").output();
        return ((Diagram.ScaleMap) ((Output.Pictures) output).diagrams(Set.of()).get(0)).plan();
    }

    @Test
    void aPlanIsAddedScaledMovedAndRemovedAndNoResultGoesStale() {
        Notebook bare = NotebookReader.read(cell("yaml scenario s", PLANT) + SOLVE);
        Notebook added = edited(bare, plan -> plan.add(PictureCells.source(PNG)));
        Notebook scaled = edited(added, plan -> plan.scale(SCALE));
        Notebook moved = edited(scaled, plan -> plan.move(new Position(7, 8)));
        Notebook removed = edited(moved, PlotPlanEdits::remove);

        assertThat(drawn(added).metresPerPixel()).isZero();
        assertThat(drawn(scaled)).isEqualTo(new PlotPlan("plan", SCALE.from(), SCALE.place(), 0.25, 0));
        assertThat(moved.body().get(0).source()).isEqualTo(PLANT + """
                plot_plan:
                  picture: plan
                  from_px: [100, 300]
                  to_px: [400, 700]
                  distance_m: 125
                  x_m: 7
                  y_m: 8""");
        assertThat(new NotebookFile(removed).text()).isEqualTo(new NotebookFile(bare).text());
        try (Engine engine = new Engine(1, Limits.current(), new ManualTime()).start()) {
            NotebookSession session = new NotebookSession(definitions(bare), engine, ResultStore.NONE, false);
            session.run(bare.cells());
            Solved.settled(session);
            Notebook withoutPicture =
                    new Edit.Delete(moved.named("plan").orElseThrow().id()).apply(moved);
            for (Notebook version : List.of(added, scaled, moved, withoutPicture, removed)) {
                session.update(version);
                assertThat(new Solved(session.state()).cell("r").stale()).isFalse();
            }
        }
    }

    @Test
    void aPictureThatAnotherScenarioUsesStaysAndItsNameIsFollowed() {
        Notebook both =
                NotebookReader.read(planned("s", "{picture: plan}") + planned("t", "{picture: plan}") + PICTURE);
        Notebook renamed = new Edit.Rename("c3", "unit").apply(both);
        assertThat(drawn(renamed).picture()).isEqualTo("unit");
        assertThat(edited(renamed, PlotPlanEdits::remove).names(Role.PICTURE)).containsExactly("unit");
    }

    @Test
    void anEditIsRefusedIfItGivesNoScaleOrWouldOverwriteASlider() {
        Notebook notebook = NotebookReader.read(
                planned("s", "{picture: plan, x_m: $east}") + cell("yaml params", "east: 3") + PICTURE);
        assertThatThrownBy(() -> edited(notebook, plan -> plan.move(SCALE.place())))
                .hasMessageContaining("takes its value from `$east`");
        PlotPlanEdits.Scale none = new PlotPlanEdits.Scale(SCALE.from(), SCALE.from(), 9, SCALE.place());
        assertThatThrownBy(() -> edited(notebook, plan -> plan.scale(none)))
                .hasMessageStartingWith("Not changed: both points are on the same pixel");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {picture: plam}                                               | 6:22: no picture cell is called `plam`; did you mean `plan`
            {picture: r}                                                  | 6:22: `r` is a solve cell, not a picture cell
            {picture: plan, from_px: [1, 2]}                              | 6:12: a scale needs two points and their distance; add `to_px` and `distance_m`
            {picture: plan, from_px: [1, 2], to_px: [1, 2], distance_m: 5} | 6:52: both points are on the same pixel
            {picture: plan, from_px: [1, 2], to_px: [9, 2], distance_m: 0} | 6:72: `distance_m` is `0`; it must be a number above 0
            {picture: plan, from_px: [1, 2, 3], to_px: [9, 2], distance_m: 1} | 6:37: this point has 3 numbers
            """)
    void aWrongPlanHasALocatedProblemAndTheScenarioIsStillSolved(String plan, String problem) {
        Solved solved = Solved.of(planned("s", plan) + SOLVE + PICTURE);
        assertThat(solved.problems()).singleElement().asString().startsWith(problem);
        assertThat(solved.table("r.devices").rows()).isEqualTo(1);
    }

    @Test
    void aReportHoldsEachPictureThatItShowsOnceAndImportsWhole() throws IOException {
        String text = planned("s", "{picture: plan}") + planned("t", "{picture: plan}") + "<!-- show: hidden -->\n"
                + planned("u", "{picture: other}") + PICTURE + Drawings.cell("other", Drawings.png(9, 9));
        StringWriter html = new StringWriter();
        HtmlReport.write(Solved.of(text).state(), "Plant", LocalDate.EPOCH, html);
        Document page = Jsoup.parse(html.toString());

        assertThat(page.select("rb-picture-file").eachAttr("src"))
                .containsExactly("data:image/png;base64," + Base64.getEncoder().encodeToString(PNG));
        assertThat(page.select("main").text()).doesNotContain("iVBOR");
        assertThat(page.select("section")).hasSize(2);
        Notebook imported = new FileImport(GatedModel.models())
                .read(List.of(new TextFiles.File("plant.html", html.toString())))
                .notebook();
        assertThat(new NotebookFile(imported).text()).isEqualTo(text);
    }
}
