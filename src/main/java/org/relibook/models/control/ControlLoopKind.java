package org.relibook.models.control;

import java.util.List;
import java.util.Optional;
import org.relibook.models.control.fit.FitAnalysis;
import org.relibook.models.control.fit.PacketLogClaim;
import org.relibook.models.control.loop.Loop;
import org.relibook.models.control.loop.LoopFields;
import org.relibook.models.control.loop.LoopReader;
import org.relibook.models.control.loop.Pid;
import org.relibook.solver.Analysis;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Input;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Shape;
import org.relibook.solver.TableClaimant;

/** This class is the kind `control-loop`: a PID loop whose packets a network delays and drops. */
public final class ControlLoopKind implements ModelKind<Loop>, TableClaimant {
    @Override
    public String name() {
        return "control-loop";
    }

    @Override
    public String title() {
        return "Networked control loop";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public Shape.Group fields() {
        return LoopFields.SCENARIO;
    }

    @Override
    public String template() {
        return """
                kind: control-loop
                plant:                    # in series
                  - {num: [2], den: [4, 1]}
                  - {num: [1], den: [1, 1]}
                period_s: 0.25
                controller: {kp: 2, ti: 3, td: 0.3}
                goals:                    # each limit is optional
                  - {target: 1, duration_s: 20, rise_s: 2, overshoot_pct: 25, settling_s: 8}
                sensor_channel:           # left out, it is perfect
                  delay_ms: {min: 10, max: 100, step_sd: 20}
                  dropouts:               # row i: after i drops in a row
                    - [0.8, 0.2, 0]
                    - [0.5, 0, 0.5]
                    - [1, 0, 0]""";
    }

    @Override
    public Optional<Claim> claim(Input data) {
        return PacketLogClaim.of(data);
    }

    @Override
    public List<Analysis<Loop>> analyses() {
        return List.of(new ReliabilityAnalysis(), new BoundsAnalysis(), new TuningAnalysis(), new FitAnalysis<>());
    }

    @Override
    public Loop read(Input scenario) {
        return LoopReader.read(scenario);
    }

    @Override
    public List<Diagram> diagrams(Loop loop) {
        Pid pid = loop.pid();
        String gains = "kp " + brief(pid.kp()) + (Double.isFinite(pid.ti()) ? ", ti " + brief(pid.ti()) : "")
                + (pid.td() > 0 ? ", td " + brief(pid.td()) : "");
        return List.of(new Diagram.Ring(
                "The loop",
                List.of(
                        new Diagram.Block(
                                "Controller",
                                List.of(gains, "every " + brief(loop.period()) + " s"),
                                false,
                                List.of("controller")),
                        new Diagram.Block(
                                "Actuator channel", loop.actuator().summary(), true, List.of("actuator_channel")),
                        new Diagram.Block(
                                "Plant",
                                List.of(
                                        "order " + loop.plant().order(),
                                        brief(loop.initial()) + " to "
                                                + brief(loop.initial()
                                                        + loop.goals().get(0).target())
                                                + (loop.goals().size() > 1 ? ", …" : "")),
                                false,
                                List.of("plant")),
                        new Diagram.Block(
                                "Sensor channel", loop.sensor().summary(), true, List.of("sensor_channel")))));
    }

    private static String brief(double number) {
        return Decimals.rounded(number, 3);
    }
}
