package org.relibook.web.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;
import org.relibook.web.component.ManualLinks;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/** The served manual has every page, and no link in it leads nowhere. */
class ManualTest {
    private final ManualController controller = new ManualController();
    private final Map<String, Document> pages = new HashMap<>();

    private ResponseEntity<?> get(String address) {
        return controller.serve(address.substring(Manual.HOME.length()));
    }

    private Document page(String address) {
        return pages.computeIfAbsent(
                address, first -> Jsoup.parse(String.valueOf(get(address).getBody())));
    }

    @Test
    void theContentsListEveryFileAndEveryLinkAndAnchorExists() throws IOException {
        List<String> listed = page(Manual.HOME).select("#manual-contents a").eachAttr("href");
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            assertThat(listed)
                    .containsExactlyInAnyOrderElementsOf(files.map(Path::toString)
                            .filter(file -> file.endsWith(".md"))
                            .map(file -> file.replace('\\', '/').replaceFirst("^docs(.*)\\.md$", "/manual$1"))
                            .toList());
        }
        List<String> broken = new ArrayList<>();
        for (String address : listed) {
            for (Element link : page(address).select("main a, main img")) {
                String target = link.attr("href") + link.attr("src");
                if (!exists(target.startsWith("#") ? address + target : target)) {
                    broken.add(address + " to " + target);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private boolean exists(String target) {
        if (target.startsWith("/example/")) {
            return Files.exists(Path.of("notebooks", target.substring("/example/".length()) + ".md"));
        }
        String[] parts = target.split("#", 2);
        return target.startsWith("http")
                || (get(parts[0]).getStatusCode() == HttpStatus.OK
                        && (parts.length == 1 || page(parts[0]).getElementById(parts[1]) != null));
    }

    @Test
    void textIsRenderedAsGitHostsRenderIt() {
        Element text = ManualText.render("reference/a", """
                ## What's `new`, then?
                ## What's `new`, then?

                <!-- A comment -->

                [Up](../tour.md#start), [out](../../pom.xml), ![a picture](../notebook.png), $x^2$ and <b>this</b>.
                """);

        assertThat(text.select("h2").eachAttr("id")).containsExactly("whats-new-then", "whats-new-then-1");
        assertThat(text.select("a").eachAttr("href")).containsExactly("/manual/tour#start");
        assertThat(text.select("img").attr("src")).isEqualTo("/manual/notebook.png");
        assertThat(text.select(".math").text()).isEqualTo("x^2");
        assertThat(text.text()).contains("out", "<b>this</b>").doesNotContain("comment");
    }

    @Test
    void aBarInCodeDoesNotEndItsTableCell() {
        assertThat(page("/manual/reference/markov").select("td").eachText())
                .contains("text, best written under a |", "The questions, as in a PRISM properties file.");
    }

    @Test
    void picturesAreServedAndWhatIsMissingGetsTheContents() {
        assertThat(get("/manual/notebook.png").getHeaders().getFirst("Content-Type"))
                .isEqualTo("image/png");
        assertThat(page("/manual/tour.md").title())
                .isEqualTo(page("/manual/tour").title());
        for (String missing : List.of("/manual/none", "/manual/none.png", "/manual/../README.md")) {
            assertThat(get(missing).getStatusCode()).isEqualTo(HttpStatus.NOT_FOUND);
            assertThat(page(missing).select("#manual-contents a")).isNotEmpty();
        }
    }

    @Test
    void everyRoleLinksToAPageThatExists() {
        Definitions definitions = new Definitions(Notebook.empty(), Models.installed(), Map.of());

        assertThat(Stream.of(Role.values()).map(role -> ManualLinks.of(Cell.create(role, "", ""), definitions)))
                .allMatch(this::exists);
    }

    @Test
    void aScenarioLinksToThePageOfItsModel() {
        Notebook notebook = NotebookReader.read(Solved.cell("yaml scenario a", "kind: grid-line")
                + Solved.cell("yaml scenario b", "kind: manet-path")
                + Solved.cell("prism scenario c", "ctmc")
                + Solved.cell("yaml scenario d", "kind: [")
                + Solved.cell("yaml chart", "data: a"));
        Definitions definitions = new Definitions(notebook, Models.installed(), Map.of());

        assertThat(notebook.body().stream().map(cell -> ManualLinks.of(cell, definitions)))
                .containsExactly(
                        "/manual/smart-grid", "/manual/manet", "/manual/markov", "/manual/forms", "/manual/charts");
    }
}
