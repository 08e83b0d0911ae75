package org.relibook.testing;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.ModelBinder;
import org.relibook.models.markov.syntax.PrismParsing;

/** Chains of any size, for tests and benchmarks. */
public final class Chains {
    private Chains() {}

    public static Model model(String text) {
        return new ModelBinder(PrismParsing.parseModel(text), Map.of()).model();
    }

    /** Independent pools, each with a repairer of its own: (units + 1)^pools states, and a product form. */
    public static String pools(int pools, int units, String fail) {
        return "ctmc\nconst double fail" + (fail.isEmpty() ? "" : " = " + fail) + ";\n"
                + IntStream.range(0, pools)
                        .mapToObj(pool -> """
                                module pool#
                                  down# : [0..%d];
                                  [] down#<%d -> fail : (down#'=down#+1);
                                  [] down#>0 -> %d : (down#'=down#-1);
                                endmodule
                                """.formatted(units, units, pool + 1).replace("#", "" + pool))
                        .collect(Collectors.joining())
                + "label \"whole\" = down0=0 & down1=0;\nrewards true : down0; endrewards\n";
    }

    /** The long-run chance that a pool has no unit down, where failures come at {@code load} times the rate of repair. */
    public static double whole(int units, double load) {
        return (1 - load) / (1 - Math.pow(load, units + 1));
    }

    /** Packets sent one after another over a lossy link, each with a few tries. It has no cycles. */
    public static String transfer(int packets) {
        return """
                dtmc
                const int packets = %d;
                module sender
                  sent : [0..packets];
                  lost : [0..packets];
                  tries : [0..3];
                  [] sent<packets & tries<3 -> 0.6 : (sent'=sent+1) & (tries'=0) + 0.4 : (tries'=tries+1);
                  [] sent<packets & tries=3 -> (sent'=sent+1) & (lost'=lost+1) & (tries'=0);
                  [] sent=packets -> true;
                endmodule
                """.formatted(packets);
    }
}
