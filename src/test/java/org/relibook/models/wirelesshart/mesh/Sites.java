package org.relibook.models.wirelesshart.mesh;

import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.models.wirelesshart.mesh.site.SiteReader;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Input;
import org.relibook.solver.Value;

/** This class reads the text of a mesh scenario that refers to no other cell. */
public final class Sites {
    private Sites() {}

    public static Site of(String scenario) {
        Value.Mapping fields = Yaml.mapping("s", scenario, false);
        return SiteReader.read(Input.check(fields.filter(key -> !key.equals("kind")), MeshFields.SCENARIO, "s"));
    }
}
