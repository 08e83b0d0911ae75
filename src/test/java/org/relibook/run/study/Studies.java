package org.relibook.run.study;

import java.util.List;
import org.relibook.solver.Problem;
import org.relibook.testing.Solved;

/** This class writes the small notebooks of the studies' tests: a scenario `s`, its solve cell `r`, and the study `u`. */
final class Studies {
    /** The mean life of this pair is (3 wear + mend) / (2 wear²). */
    static final String PAIR = Solved.cell("prism scenario s", """
            ctmc
            const double wear = 0.001;
            const double mttr = 10;
            const double mend = 1 / mttr;
            module pair
              on : [0..2] init 2;
              [] on>0 -> on*wear : (on'=on-1);
              [] on=1 -> mend : (on'=2);
              [] on=0 -> true;
            endmodule
            rewards true : 1; endrewards""")
            + Solved.cell("yaml solve r", "scenario: s\nproperties: |\n  \"life\": R=? [ F on=0 ]");

    static final String NETWORK = """
            kind: wirelesshart
            uplink_slots: 8
            reporting_interval: 4
            link: {ber: 2e-4}
            paths: [{route: [a, G]}, {route: [far-1, b, a, G]}]""";

    private Studies() {}

    static String formula(String constants, String formulas) {
        return yaml("kind: formula\nconstants: {" + constants + "}\nformulas:\n" + formulas.indent(2));
    }

    static String yaml(String scenario) {
        return Solved.cell("yaml scenario s", scenario) + Solved.cell("yaml solve r", "scenario: s");
    }

    /** One part fails at `wear`, so the simulated chance of a failure by the time 1 is 1 - exp(-wear). */
    static String simulatedPart(int runs) {
        return Solved.cell(
                        "prism scenario s",
                        "ctmc const double wear = 1; module m up : bool init true; [] up -> wear : (up'=false); endmodule")
                + Solved.cell(
                        "yaml solve r",
                        "scenario: s\nanalysis: simulate\nruns: " + runs + "\nproperties: P=? [ F<=1 !up ]");
    }

    static String study(String method, String fields) {
        return Solved.cell("yaml study u", "solve: r\nmethod: " + method + "\n" + fields);
    }

    static Solved solved(String model, String method, String fields) {
        return Solved.of(model + study(method, fields));
    }

    static List<String> warnings(Solved solved) {
        return solved.cell("u").warnings().stream().map(Problem::message).toList();
    }
}
