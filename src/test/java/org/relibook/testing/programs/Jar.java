package org.relibook.testing.programs;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The packaged jar, serving from a folder of its own. Closing it is a crash: the process gets no time to tidy up. */
public record Jar(Process process, String address) implements AutoCloseable {
    /** A JVM that lives for seconds does not repay much compiling, nor verifying the classes that the unit tests verify. */
    public static final List<String> BRIEF_JVM = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:CompileThresholdScaling=4",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote");

    public static ProcessBuilder command(Path folder, String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        Arrays.stream(arguments).filter(argument -> argument.startsWith("-X")).forEach(command::add);
        command.addAll(
                List.of("-jar", Path.of("target/relibook.jar").toAbsolutePath().toString()));
        Arrays.stream(arguments).filter(argument -> !argument.startsWith("-X")).forEach(command::add);
        return new ProcessBuilder(command).directory(folder.toFile());
    }

    public static Jar serve(Path folder, String... options) throws IOException {
        return started(command(
                        folder,
                        Stream.concat(
                                        List.of(options).contains("--port") ? Stream.empty() : Stream.of("--port", "0"),
                                        Arrays.stream(options))
                                .toArray(String[]::new))
                .redirectError(ProcessBuilder.Redirect.INHERIT));
    }

    /** A write that would make a file larger than that fails, as on a full disk. */
    public static Jar serveWithRoomFor(int kibibytes, Path folder) throws IOException {
        ProcessBuilder command = command(folder, "--port", "0").redirectErrorStream(true);
        command.command().addAll(0, List.of("bash", "-c", "ulimit -f " + kibibytes + "; exec \"$@\"", "bash"));
        Jar jar = started(command);
        CompletableFuture.runAsync(() -> jar.process.inputReader().lines().forEach(expectedError -> {}));
        return jar;
    }

    private static Jar started(ProcessBuilder command) throws IOException {
        if (Boolean.getBoolean("briefServers")) {
            command.command().addAll(command.command().indexOf("-jar"), BRIEF_JVM);
        }
        Process process = command.start();
        BufferedReader output = process.inputReader();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            Matcher address = Pattern.compile("http://localhost:\\d+").matcher(line);
            if (address.find()) {
                return new Jar(process, address.group());
            }
        }
        throw new IOException("The server did not start");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
