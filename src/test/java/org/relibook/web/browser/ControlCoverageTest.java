package org.relibook.web.browser;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.internal.nodefeature.ElementListenerMap;
import elemental.json.Json;
import elemental.json.JsonObject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.relibook.web.component.Listeners;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.Widget;

/** These tests check that no listener can go uncounted, and that the count names those that were not reached. */
class ControlCoverageTest {
    /** The other listeners of a component are for the server's own events. */
    private static final String FOR_THE_PAGE =
            "(?!add(Attach|Detach|Heartbeat|BeforeEnter|BeforeLeave|AfterNavigation))add\\w*(Listener|Shortcut)";

    private static final ArchRule ALL_ARE_REGISTERED = noClasses()
            .should()
            .accessTargetWhere(DescribedPredicate.describe(
                    "listens to the page without Listeners.register; use @OnEvent or a method of UiFactory",
                    access -> listensToThePage(access) && !registers(access.getOrigin())));

    enum Command {
        START,
        STOP
    }

    @Tag("rb-sample")
    static final class Sample extends Widget<String> {
        private static final long serialVersionUID = 1;

        private final transient Consumer<Command> onCommand;

        Sample(Consumer<Command> onCommand) {
            this.onCommand = Listeners.counted(onCommand);
        }

        @OnEvent("command")
        void command(Command command) {
            onCommand.accept(command);
        }

        @OnEvent("close")
        void close() {}

        static List<NativeButton> pair() {
            return List.of(UiFactory.iconButton("x", "Left", () -> {}), UiFactory.iconButton("x", "Right", () -> {}));
        }

        static Sample neverMade() {
            return new Sample(command -> {});
        }

        static void neverRun(Toast toast) {
            toast.confirm("Sure?", "Never registered", () -> {});
        }

        @ClientCallable
        public void save() {}
    }

    static final class Stray {
        static void listen(NativeButton button) {
            button.addClickListener(click -> {});
        }
    }

    private final Supplier<Consumer<Object>> usual = Listeners.observer;
    private final ControlCoverage coverage = new ControlCoverage(ListenerSites.read(Sample.class));

    @BeforeEach
    void observe() {
        Listeners.observer = coverage::observe;
    }

    @AfterEach
    void stopObserving() {
        Listeners.observer = usual;
    }

    private static boolean listensToThePage(JavaAccess<?> access) {
        return access instanceof JavaCodeUnitAccess<?>
                && access.getName().matches(FOR_THE_PAGE)
                && access.getTarget()
                        .resolveMember()
                        .filter(method -> method.getOwner().getName().matches("com.vaadin.flow.(component|dom)\\..*"))
                        .isPresent();
    }

    private static boolean registers(JavaCodeUnit method) {
        return method.getMethodCallsFromSelf().stream()
                .anyMatch(call -> call.getTargetOwner().isEquivalentTo(Listeners.class));
    }

    private static void fire(Element element, String event, String detail) {
        JsonObject data = Json.createObject();
        data.put("JSON.stringify(event.detail)", detail);
        data.put("event instanceof CustomEvent", true);
        element.getNode().getFeature(ElementListenerMap.class).fireEvent(new DomEvent(element, event, data));
    }

    private List<String> unreachedInSample() {
        return coverage.unreached().stream()
                .filter(line -> line.startsWith(getClass().getSimpleName()))
                .map(line -> line.substring(line.indexOf(": ") + 2))
                .toList();
    }

    @Test
    void everyListenerForThePageIsRegistered() {
        ALL_ARE_REGISTERED.check(new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.relibook.web"));

        assertThatThrownBy(() -> ALL_ARE_REGISTERED.check(new ClassFileImporter().importClasses(Stray.class)))
                .hasMessageContaining("addClickListener");
    }

    @Test
    void controlsAreFoundInEveryPackageOfThePage() {
        assertThat(coverage.unreached())
                .extracting(line -> line.substring(0, line.indexOf(':')))
                .contains("Toast.java", "UndoAction.java", "TableView.java", "CellHeader.java", "HomeView.java");
    }

    @Test
    void eachCallSiteCommandAndCallableCountsUntilItIsReached() {
        Sample sample = new Sample(command -> {});
        List<NativeButton> pair = Sample.pair();
        assertThat(unreachedInSample())
                .containsExactlyInAnyOrder(
                        "counted",
                        "<init>",
                        "event:close",
                        "event:command:START",
                        "event:command:STOP",
                        "iconButton \"Left\"",
                        "iconButton \"Right\"",
                        "confirm \"Never registered\"",
                        "@ClientCallable");

        fire(sample.getElement(), "command", "\"STOP\"");
        fire(sample.getElement(), "close", "null");
        fire(pair.get(0).getElement(), "click", "");
        coverage.called("rb-other", "save");
        assertThat(unreachedInSample())
                .containsExactlyInAnyOrder(
                        "<init>",
                        "event:command:START",
                        "iconButton \"Right\"",
                        "confirm \"Never registered\"",
                        "@ClientCallable");

        coverage.called("rb-sample", "save");
        assertThat(unreachedInSample()).doesNotContain("@ClientCallable");
    }
}
