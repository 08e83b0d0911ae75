package org.relibook.models.markov;

import java.util.List;
import java.util.Optional;
import org.relibook.solver.Analysis;
import org.relibook.solver.Diagram;
import org.relibook.solver.Input;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Shape;

/** This is the kind of every scenario that is written in the PRISM language. */
public final class MarkovKind implements ModelKind<ChainScenario> {
    @Override
    public String name() {
        return "markov";
    }

    @Override
    public String title() {
        return "Markov chain (PRISM)";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public Optional<Language> language() {
        return Optional.of(new PrismLanguage());
    }

    @Override
    public Shape.Group fields() {
        return Language.FIELDS;
    }

    @Override
    public String template() {
        return """
                ctmc
                const double fail = 0.001;  // a server, an hour
                const double repair = 0.1;

                module servers
                  up : [0..3] init 3;
                  [] up>0 -> up*fail : (up'=up-1);
                  [] up<3 -> repair : (up'=up+1);
                endmodule

                label "down" = up=0;
                rewards "hours" true : 1; endrewards""";
    }

    @Override
    public List<Analysis<ChainScenario>> analyses() {
        return List.of(new CheckAnalysis(), new SimulationAnalysis(), new DistributionAnalysis());
    }

    @Override
    public ChainScenario read(Input scenario) {
        return new ChainScenario(scenario);
    }

    @Override
    public List<Diagram> diagrams(ChainScenario chain) {
        return StateDiagram.of(chain.model()).stream().toList();
    }
}
