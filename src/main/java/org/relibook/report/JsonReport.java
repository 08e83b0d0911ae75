package org.relibook.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** This class writes a report as one JSON object, with numbers at full precision. */
public final class JsonReport {
    private JsonReport() {}

    public static void write(Report report, Provenance provenance, Writer out) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.writeStartObject();
            json.writeArrayFieldStart("cells");
            for (Report.Entry entry : report.entries()) {
                if (entry.answers() || entry.failed()) {
                    cell(entry, provenance.source().name(), json);
                }
            }
            json.writeEndArray();
            run(provenance, json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void run(Provenance provenance, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("run");
        json.writeStringField("version", Provenance.version());
        json.writeStringField("sha256", provenance.source().sha256());
        json.writeObjectFieldStart("parameters");
        for (Map.Entry<String, Value> parameter : provenance.parameters().entrySet()) {
            json.writeFieldName(parameter.getKey());
            tree(parameter.getValue(), json);
        }
        json.writeEndObject();
        if (!provenance.files().isEmpty()) {
            json.writeArrayFieldStart("files");
            for (Provenance.File file : provenance.files()) {
                json.writeStartObject();
                json.writeStringField("name", file.name());
                json.writeStringField("sha256", file.sha256());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static void tree(Value value, JsonGenerator json) throws IOException {
        if (value instanceof Value.Items items) {
            json.writeStartArray();
            for (Value item : items.values()) {
                tree(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Value.Mapping mapping) {
            json.writeStartObject();
            for (Value.Entry entry : mapping.entries()) {
                json.writeFieldName(entry.key());
                tree(entry.value(), json);
            }
            json.writeEndObject();
        } else {
            value(value instanceof Value.Scalar scalar ? scalar.value() : value.text(), json);
        }
    }

    private static void cell(Report.Entry entry, String mainFile, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", entry.name());
        json.writeStringField("status", entry.failed() ? "failed" : "ok");
        messages("problems", entry.problems(), mainFile, json);
        messages("warnings", entry.warnings(), mainFile, json);
        json.writeObjectFieldStart("tables");
        for (Table table : entry.tables()) {
            json.writeArrayFieldStart(table.name());
            for (int row = 0; row < table.rows(); row++) {
                json.writeStartObject();
                for (int column = 0; column < table.columns().size(); column++) {
                    json.writeFieldName(table.columns().get(column).name());
                    value(table.get(row, column), json);
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void messages(String name, List<Report.Message> messages, String mainFile, JsonGenerator json)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (Report.Message message : messages) {
            json.writeStartObject();
            if (!message.file().equals(mainFile)) {
                json.writeStringField("file", message.file());
            }
            json.writeNumberField("line", message.line());
            json.writeNumberField("column", message.column());
            json.writeStringField("message", message.text());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void value(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Double number && Double.isFinite(number)) {
            json.writeNumber(Decimals.exact(number));
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else {
            json.writeString(value.toString());
        }
    }
}
