package org.relibook.testing;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ClassType;
import com.sun.jdi.ObjectReference;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.StringReference;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.Value;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.VMDeathEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * This class runs a program under the debugger, and notes which files it has open whenever it moves one. Windows refuses
 * to move or replace an open file; Linux does not, so a test there has to look.
 */
public final class FileMoves {
    public record Move(Path from, Path to, List<Path> open) {}

    private FileMoves() {}

    public static List<Move> of(Class<?> program, Path argument) throws Exception {
        LaunchingConnector launcher = Bootstrap.virtualMachineManager().defaultConnector();
        Map<String, Connector.Argument> settings = launcher.defaultArguments();
        settings.get("options")
                .setValue("-XX:TieredStopAtLevel=1 -cp \"" + System.getProperty("java.class.path") + "\"");
        settings.get("main").setValue(program.getName() + " \"" + argument + "\"");
        VirtualMachine machine = launcher.launch(settings);
        try {
            ClassPrepareRequest loaded = machine.eventRequestManager().createClassPrepareRequest();
            loaded.addClassFilter(Files.class.getName());
            loaded.enable();
            machine.classesByName(Files.class.getName()).forEach(FileMoves::breakAtMoves);
            return watch(machine);
        } finally {
            machine.process().destroyForcibly().onExit().join();
        }
    }

    private static void breakAtMoves(ReferenceType files) {
        files.virtualMachine()
                .eventRequestManager()
                .createBreakpointRequest(files.methodsByName("move").get(0).location())
                .enable();
    }

    private static List<Move> watch(VirtualMachine machine) throws Exception {
        List<Move> moves = new ArrayList<>();
        while (true) {
            EventSet events = machine.eventQueue().remove();
            for (Event event : events) {
                if (event instanceof ClassPrepareEvent loaded) {
                    breakAtMoves(loaded.referenceType());
                } else if (event instanceof BreakpointEvent move) {
                    List<Value> paths = move.thread().frame(0).getArgumentValues();
                    moves.add(new Move(
                            path(paths.get(0), move.thread()),
                            path(paths.get(1), move.thread()),
                            openFiles(machine.process())));
                } else if (event instanceof VMDeathEvent) {
                    return moves;
                }
            }
            events.resume();
        }
    }

    private static Path path(Value value, ThreadReference thread) throws Exception {
        ObjectReference path = (ObjectReference) value;
        Value text = path.invokeMethod(
                thread,
                ((ClassType) path.referenceType()).concreteMethodByName("toString", "()Ljava/lang/String;"),
                List.of(),
                ObjectReference.INVOKE_SINGLE_THREADED);
        return Path.of(((StringReference) text).value());
    }

    private static List<Path> openFiles(Process process) throws IOException {
        List<Path> open = new ArrayList<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc", String.valueOf(process.pid()), "fd"))) {
            for (Path descriptor : descriptors.toList()) {
                try {
                    open.add(Files.readSymbolicLink(descriptor));
                } catch (NoSuchFileException closedMeanwhile) {
                    // The JVM's own threads go on under the debugger.
                }
            }
        }
        return open;
    }
}
