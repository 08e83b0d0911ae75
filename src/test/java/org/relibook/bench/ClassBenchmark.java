package org.relibook.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;
import org.relibook.testing.programs.Jar;
import org.relibook.workspace.Authenticator;
import org.relibook.workspace.Classes;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.ExampleNotebook;

/** A class moves the sliders of one lesson, on the packaged server with a 2 GB heap. */
final class ClassBenchmark {
    private static final int STUDENTS = Integer.parseInt(System.getenv().getOrDefault("STUDENTS", "200"));
    private static final String LESSON = System.getenv().getOrDefault("LESSON", "lesson-3");
    private static final String HUGE = Solved.cell("prism scenario s", """
ctmc
const int first;
module walk
  x : [0..200000] init first;
  [] x<200000 -> 1 : (x'=x+1);
  [] x>0 -> 1 : (x'=x-1);
endmodule""")
            + Solved.cell(
                    "yaml solve r",
                    "scenario: s\nproperties: P=? [ F<=100 x=first+9 ]\nsweep: {first: {from: 1, to: 50000, step: 1}}");

    private record Seat(String code, String copy) {}

    private final List<Seat> seats = new ArrayList<>();
    private final List<Parameter> sliders = new ArrayList<>();
    private String huge;

    private ClassBenchmark() {}

    static void run() throws Exception {
        Path folder = Files.createTempDirectory(Path.of("target"), "bench");
        ClassBenchmark bench = new ClassBenchmark();
        bench.enrol(folder.resolve("relibook-data"));
        try (Jar jar = Jar.serve(folder, "-Xmx2g", "--accounts")) {
            List<Tab> tabs = new ArrayList<>();
            for (Seat seat : bench.seats) {
                tabs.add(new Tab(jar.address(), "/return", "code=" + seat.code(), seat.copy()));
            }
            bench.measure(STUDENTS + " students, on a server that has just started", tabs, 30);
            bench.measure(STUDENTS + " students, half a minute later", tabs, 30);
            bench.measure(STUDENTS + " students, after a minute", tabs, 30);
            bench.measure("  baseline: one student", tabs.subList(0, 1), 15);
            Tab teacher = new Tab(
                    jar.address(), "/login", "name=teacher&password=" + Team.PASSWORD.replace(' ', '+'), bench.huge);
            bench.measure(STUDENTS + " students, beside a sweep of 50,000 large chains", tabs, 30);
            if (!teacher.isRunning()) {
                throw new IllegalStateException("The sweep did not run throughout");
            }
        }
    }

    private void enrol(Path data) {
        try (Workspace stranger = Workspace.withAccounts(data, Models.installed(), Clock.systemUTC())) {
            Authenticator door = stranger.authenticator();
            Workspace teacher =
                    stranger.as(door.redeem(door.firstAdministratorToken().orElseThrow(), "teacher", Team.PASSWORD));
            ExampleNotebook lesson = teacher.examples().stream()
                    .filter(example -> example.name().startsWith(LESSON))
                    .findFirst()
                    .orElseThrow();
            Cell params = lesson.notebook().cells().stream()
                    .filter(cell -> cell.role() == Role.PARAMS)
                    .findFirst()
                    .orElseThrow();
            new Definitions(lesson.notebook(), teacher.models(), Map.of())
                    .parameters(params).stream()
                            .filter(parameter -> parameter.slider() != null)
                            .forEach(sliders::add);
            Classroom room = teacher.classes().classroom(teacher.classes().create("Class"));
            OpenNotebook original = teacher.openExample(lesson.name()).orElseThrow();
            original.keep();
            room.handOut(original.id());
            huge = Team.add(teacher, HUGE);
            for (int number = 0; number < STUDENTS; number++) {
                Authenticator.Joined joined = door.joinClass(room.gradebook().code(), "Student " + number, "");
                Classes classes = stranger.as(joined.person()).classes();
                seats.add(new Seat(
                        joined.returnCode(),
                        classes.start(classes.lessons().get(0).id())));
            }
        }
    }

    /** Each sets a random slider to a random stop, waits for the results, and looks at them for half a second to two. */
    private void measure(String what, List<Tab> tabs, int seconds) throws Exception {
        long end = System.nanoTime() + seconds * 1_000_000_000L;
        Queue<Double> millis = new ConcurrentLinkedQueue<>();
        ExecutorService students = Executors.newCachedThreadPool();
        List<Callable<Void>> work = new ArrayList<>();
        for (Tab tab : tabs) {
            Random random = new Random(what.hashCode() * 1_000_003L + 7919L * work.size());
            work.add(() -> {
                for (Thread.sleep(random.nextInt(2000));
                        System.nanoTime() < end;
                        Thread.sleep(500 + random.nextInt(1500))) {
                    Parameter parameter = sliders.get(random.nextInt(sliders.size()));
                    millis.add(tab.slide(parameter.name(), stop(parameter.slider(), random)));
                }
                return null;
            });
        }
        for (Future<Void> done : students.invokeAll(work)) {
            done.get();
        }
        students.shutdown();
        double[] sorted =
                millis.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        System.out.printf(
                "%s: median %.0f ms, 95%% within %.0f ms, slowest %.0f ms, of %d%n",
                what,
                sorted[sorted.length / 2],
                sorted[sorted.length * 95 / 100],
                sorted[sorted.length - 1],
                sorted.length);
    }

    private static double stop(Parameter.Slider slider, Random random) {
        double step = slider.step() > 0 ? slider.step() : (slider.max() - slider.min()) / 100;
        return Math.min(
                slider.max(),
                slider.min() + step * random.nextInt(1 + (int) Math.round((slider.max() - slider.min()) / step)));
    }
}
