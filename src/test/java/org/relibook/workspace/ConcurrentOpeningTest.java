package org.relibook.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.testing.GatedModel;
import org.relibook.testing.Solved;
import org.relibook.workspace.concurrent.Background;

/** These tests hold one notebook in the middle of being opened, and check who has to wait for it. */
class ConcurrentOpeningTest {
    private final GatedModel.Handle gate = GatedModel.create();
    private final CountDownLatch reading = new CountDownLatch(1);
    private final CountDownLatch release = new CountDownLatch(1);
    private Workspace workspace;
    private String held;
    private Background<OpenNotebook> first;

    /** Opening a notebook reads its scenarios, and this model does not finish that until it is released. */
    private Models modelsThatWait() {
        GatedModel model = new GatedModel();
        List<ModelKind<?>> kinds = new ArrayList<>(Models.installed().kinds());
        kinds.add((ModelKind<?>) Proxy.newProxyInstance(
                ModelKind.class.getClassLoader(), new Class<?>[] {ModelKind.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("read")) {
                        reading.countDown();
                        release.await();
                    }
                    return method.invoke(model, arguments);
                }));
        return new Models(kinds);
    }

    @BeforeEach
    void startOpening(@TempDir Path folder) throws InterruptedException {
        workspace = TestWorkspaces.withoutAccounts(folder, modelsThatWait());
        held = Team.add(
                workspace,
                Solved.cell("yaml scenario s", gate.shutFrom(0).scenario("1"))
                        + Solved.cell("yaml solve r", "scenario: s"));
        first = open(held);
        assertThat(reading.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @AfterEach
    void close() throws Exception {
        release.countDown();
        gate.open();
        first.result();
        workspace.close();
    }

    private Background<OpenNotebook> open(String id) {
        return new Background<>(() -> workspace.open(id).orElseThrow());
    }

    @Test
    void anotherNotebookOpensMeanwhile() throws Exception {
        assertThat(open(Team.add(workspace, "# Other")).result().title()).isEqualTo("Other");
    }

    @Test
    void theSameNotebookWaitsAndIsOpenedOnce() throws Exception {
        Background<OpenNotebook> second = open(held);
        second.awaitBlockedBy(first);
        release.countDown();
        OpenNotebook late = second.result();

        first.result().apply(Edit.setTitle(late.state().notebook(), "Shared"));

        assertThat(late.title()).isEqualTo("Shared");
    }

    @Test
    void trashingWaitsAndThenStopsTheRunsThatTheOpeningStarted() throws Exception {
        Background<String> trashing = new Background<>(() -> {
            workspace.trash(held);
            return held;
        });
        trashing.awaitBlockedBy(first);
        release.countDown();
        trashing.result();

        assertThat(Team.settled(first.result()).cell("r").stale()).isTrue();
    }

    @Test
    void firstEditsOfOneExampleAtOnceMakeOneCopy() throws Exception {
        OpenNotebook example = workspace.openExample("k-out-of-n").orElseThrow();
        int before = workspace.search("").size();
        CountDownLatch together = new CountDownLatch(4);
        List<Background<NotebookChange>> requests = Stream.generate(() -> new Background<>(() -> {
                    together.countDown();
                    together.await();
                    return example.apply(new Edit.Insert(1, Cell.create(Role.TEXT, "", "Mine")));
                }))
                .limit(4)
                .toList();

        for (Background<NotebookChange> request : requests) {
            request.result();
        }

        assertThat(workspace.search("")).hasSize(before + 1);
        assertThat(example.state().notebook().cells())
                .filteredOn(cell -> cell.source().equals("Mine"))
                .hasSize(4);
    }
}
