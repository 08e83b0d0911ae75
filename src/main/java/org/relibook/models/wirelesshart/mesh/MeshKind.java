package org.relibook.models.wirelesshart.mesh;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relibook.models.wirelesshart.mesh.devices.PlantListClaim;
import org.relibook.models.wirelesshart.mesh.map.MapEditor;
import org.relibook.models.wirelesshart.mesh.map.MeshDiagram;
import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.models.wirelesshart.mesh.site.SiteReader;
import org.relibook.models.wirelesshart.mesh.site.StudiedFields;
import org.relibook.models.wirelesshart.survey.MeshSurveyClaim;
import org.relibook.solver.Analysis;
import org.relibook.solver.DelaySource;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.solver.Input;
import org.relibook.solver.PlotPlan;
import org.relibook.solver.Shape;
import org.relibook.solver.TableClaimant;
import org.relibook.solver.Value;

/** This class is the kind `wirelesshart-mesh`: a plant's network, in which each device has two parents and its own rate. */
public final class MeshKind implements DelaySource<Site>, TableClaimant {
    @Override
    public String name() {
        return "wirelesshart-mesh";
    }

    @Override
    public String title() {
        return "WirelessHART plant";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Shape.Group fields() {
        return MeshFields.SCENARIO;
    }

    @Override
    public Map<String, Double> impliedDefaults(Value.Mapping fields) {
        return StudiedFields.implied(fields);
    }

    @Override
    public List<String> levers(String column) {
        return StudiedFields.levers(column);
    }

    @Override
    public Set<String> layoutFields() {
        return Set.of(PlotPlan.FIELD.name());
    }

    @Override
    public String template() {
        return """
                kind: wirelesshart-mesh
                radio: {range_m: 30}     # 30 under heavy obstruction, 76 under medium, 225 in the open
                update_s: 8              # unless a device has its own
                target: 0.99
                access_points:
                  - {name: GW, x_m: 0, y_m: 0}
                devices:                 # or the name of a data cell
                  - {name: PT101, x_m: 22, y_m: 10, update_s: 4}
                  - {name: PT102, x_m: 18, y_m: -16}
                  - {name: FT103, x_m: 44, y_m: -4}
                  - {name: TT104, x_m: 40, y_m: 26}
                  - {name: LT105, x_m: 68, y_m: 14}
                  - {name: TT106, x_m: 72, y_m: -14, update_s: 32}""";
    }

    @Override
    public List<Analysis<Site>> analyses() {
        return List.of(new EvaluateAnalysis(), new ImproveAnalysis());
    }

    @Override
    public Path path(Input scenario, Input name) {
        return new DeviceDelays(read(scenario), name, false);
    }

    @Override
    public Path returnPath(Input scenario, Input name) {
        return new DeviceDelays(read(scenario), name, true);
    }

    @Override
    public Optional<Claim> claim(Input data) {
        return PlantListClaim.of(data).or(() -> MeshSurveyClaim.of(data));
    }

    /** A list that has positions as well as parents is a plant, and not a set of paths. */
    @Override
    public int precedence() {
        return 1;
    }

    @Override
    public Site read(Input scenario) {
        return SiteReader.read(scenario);
    }

    @Override
    public List<Diagram> diagrams(Site site) {
        return List.of(MeshDiagram.of(site));
    }

    @Override
    public Gesture.Outcome edit(Site site, Value.Mapping written, Gesture gesture) {
        return MapEditor.edit(site, written, gesture);
    }
}
