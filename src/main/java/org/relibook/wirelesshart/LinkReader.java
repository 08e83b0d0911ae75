package org.relibook.wirelesshart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.Erfc;
import org.relibook.numerics.TwoStateMatrix;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** Turns each of the four ways to give a link into its chain. */
final class LinkReader {
    private static final double DEFAULT_RECOVER = 0.9;
    private static final List<String> QUALITIES = List.of("ber", "availability", "fail", "ebn0_db");

    private LinkReader() {}

    static Link read(Input link, int messageBits) {
        TwoStateMatrix step = step(link, messageBits);
        Link.Start start = Link.Start.valueOf(link.get("start").text().toUpperCase(Locale.ROOT));
        if (start == Link.Start.STEADY && step.upDown() + step.downUp() == 0) {
            throw link.refuse(
                    "a link that neither fails nor recovers has no steady state; add `start: up` or `start: down`");
        }
        List<Input> outages = link.items("down_cycles");
        boolean alwaysDown = outages.stream().anyMatch(outage -> outage.text().equals("all"));
        Set<Integer> cycles =
                alwaysDown ? Set.of() : outages.stream().map(Input::whole).collect(Collectors.toSet());
        return new Link(step, start, cycles, alwaysDown);
    }

    static Link measured(double availability) {
        return new Link(withAvailability(availability, DEFAULT_RECOVER), Link.Start.STEADY, Set.of(), false);
    }

    private static TwoStateMatrix step(Input link, int messageBits) {
        List<String> given = QUALITIES.stream().filter(link::has).toList();
        if (given.isEmpty()) {
            throw link.refuse("the link's quality is missing; give one of " + Spelling.alternatives(QUALITIES));
        }
        if (given.size() > 1) {
            List<String> written =
                    ((Value.Mapping) link.value()).filter(given::contains).keys();
            throw link.get(written.get(1))
                    .refuse("the link has both `" + written.get(0) + "` and `" + written.get(1)
                            + "`; give only one (in a solve cell, `set` the whole link to switch between them)");
        }
        double quality = link.get(given.get(0)).number();
        double recover = link.find("recover").map(Input::number).orElse(DEFAULT_RECOVER);
        int bits = link.find("message_bits").map(Input::whole).orElse(messageBits);
        return switch (given.get(0)) {
            case "ber" -> fromBitErrors(quality, bits, recover);
            case "ebn0_db" -> fromBitErrors(Erfc.value(Math.sqrt(Math.pow(10, quality / 10))) / 2, bits, recover);
            case "availability" -> fromAvailability(link, quality, recover);
            default -> chain(quality, recover);
        };
    }

    private static TwoStateMatrix chain(double fail, double recover) {
        return new TwoStateMatrix(1 - fail, fail, recover, 1 - recover);
    }

    private static TwoStateMatrix fromBitErrors(double ber, int bits, double recover) {
        // 1 - (1 - ber)^bits, as written, would lose most digits of a small ber.
        double logIntact = bits * Math.log1p(-ber);
        return new TwoStateMatrix(Math.exp(logIntact), Math.abs(Math.expm1(logIntact)), recover, 1 - recover);
    }

    private static TwoStateMatrix fromAvailability(Input link, double availability, double recover) {
        if (recover == 0) {
            throw link.get("recover")
                    .refuse(
                            "`recover` is 0, so no `fail` gives this availability; make it above 0, or give `fail` instead");
        }
        if (link.has("recover") && !allows(availability, recover)) {
            double most = new BigDecimal(availability / (1 - availability))
                    .round(new MathContext(4, RoundingMode.DOWN))
                    .doubleValue();
            throw link.get("recover")
                    .refuse(
                            "a link that recovers this quickly is up more often than `availability` says; make `recover` at most "
                                    + Decimals.exact(most) + ", or leave it out");
        }
        return withAvailability(availability, recover);
    }

    private static boolean allows(double availability, double recover) {
        return recover * (1 - availability) / availability <= 1 + 1e-12;
    }

    private static TwoStateMatrix withAvailability(double availability, double recover) {
        return allows(availability, recover)
                ? chain(Math.min(recover * (1 - availability) / availability, 1), recover)
                : new TwoStateMatrix(availability, 1 - availability, availability, 1 - availability);
    }
}
