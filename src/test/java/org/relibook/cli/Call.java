package org.relibook.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** A call of the command line, made in this process. */
record Call(int status, String out, String err) {
    static Call of(boolean terminal, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Commands.Server server = new Commands.Server() {
            @Override
            public void start(Commands.ServeSettings settings) {
                out.write("serving on " + settings.port());
            }

            @Override
            public void backUp(Path data, Path zip) {
                out.write("backing up to " + zip);
            }

            @Override
            public void restore(Path data, Path zip) {
                out.write("restoring " + zip);
            }
        };
        int status = Commands.execute(
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
                server,
                new PrintWriter(out),
                new PrintWriter(err),
                terminal);
        return new Call(status, out.toString(), err.toString());
    }

    JsonNode cells() throws IOException {
        return new ObjectMapper().readTree(out).get("cells");
    }
}
