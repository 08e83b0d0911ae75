package org.relibook.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.relibook.Relibook;

/** This program runs typical commands, so that the JVM can list the classes that are worth archiving. */
public final class CdsTrainingRun {
    private static final String MODEL = """
            ctmc
            const int n;
            const double slow = 0.5;
            formula load = x + y;
            module first
              x : [0..n] init 0;
              up : bool init true;
              [] x<n & up -> slow : (x'=x+1) + 0.01 : (up'=false);
              [] !up -> 2 : (up'=true);
              [pass] x>0 -> min(x, 2) : (x'=x-1);
            endmodule
            module second
              y : [0..n];
              [pass] y<n -> 1 : (y'=y+1);
              [pass] y=n -> 1 : true;
              [] y>0 -> 1.5 : (y'=y-1);
            endmodule
            module spare = second [y=z, pass=idle] endmodule
            label "busy" = load>=3 | (z>n ? true : false);
            rewards "work" true : load/2; [pass] true : 1; endrewards
            """;
    private static final String PROPERTIES = """
            const double t = 2;
            "busy": S=? [ "busy" ];
            P=? [ F<=t "busy" ];
            P=? [ up U "busy" ];
            P=? [ F x=n ]>0.5 & P>0 [ X !up ];
            R{"work"}=? [ S ];
            R=? [ C<=t ];
            R=? [ F !up ];
            filter(max, P=? [ G<=10 up ], x=0);
            """;

    private CdsTrainingRun() {}

    /** Its argument is a folder to write in. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        String model = Files.writeString(folder.resolve("model.sm"), MODEL).toString();
        String properties =
                Files.writeString(folder.resolve("model.csl"), PROPERTIES).toString();
        String notebook =
                Files.writeString(folder.resolve("notebook.md"), notebook()).toString();
        ChildMain.main(new String[] {parent(), "check", model, properties, "--const", "n=13", "--format", "json"});
        Relibook.main(new String[] {"check", model, "--const", "n=1:2", "--property", "S=? [ up ]"});
        Relibook.main(new String[] {"run", notebook, "--format", "json"});
    }

    private static String parent() {
        return Long.toString(ProcessHandle.current().parent().orElseThrow().pid());
    }

    private static String notebook() throws IOException {
        try (InputStream example = CdsTrainingRun.class.getResourceAsStream("/notebooks/repairable-pair.md")) {
            return new String(requireNonNull(example).readAllBytes(), UTF_8);
        }
    }
}
