package org.relibook.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;

/** This class writes a report as one JSON object, with numbers at full precision. */
public final class JsonReport {
    private JsonReport() {}

    public static void write(Report report, Writer out) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.writeStartObject();
            json.writeArrayFieldStart("cells");
            for (Report.Entry entry : report.entries()) {
                if (entry.answers() || entry.failed()) {
                    cell(entry, json);
                }
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void cell(Report.Entry entry, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", entry.name());
        json.writeStringField("status", entry.failed() ? "failed" : "ok");
        messages("problems", entry.problems(), json);
        messages("warnings", entry.warnings(), json);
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

    private static void messages(String name, List<Report.Message> messages, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (Report.Message message : messages) {
            json.writeStartObject();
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
