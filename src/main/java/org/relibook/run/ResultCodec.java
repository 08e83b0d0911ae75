package org.relibook.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.relibook.solver.Column;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This class writes and reads a result as bytes: a version, then, deflated, each table's declaration and rows, then the warnings. */
public final class ResultCodec {
    private static final int VERSION = 1;
    private static final int NULL = 0;
    private static final int NUMBER = 1;
    private static final int TEXT = 2;
    private static final int FLAG = 3;

    private ResultCodec() {}

    public static byte[] encode(Result result) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(VERSION);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, deflater)))) {
            out.writeInt(result.tables().size());
            for (Table table : result.tables()) {
                write(table, out);
            }
            out.writeInt(result.warnings().size());
            for (Warning warning : result.warnings()) {
                Span span = Objects.requireNonNullElse(warning.inText(), Span.at("", 0, 0));
                write(out, warning.field(), warning.message());
                for (int number : new int[] {span.line(), span.column(), span.endLine(), span.endColumn()}) {
                    out.writeInt(number);
                }
                out.writeBoolean(warning.fatal());
            }
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    private static void write(Table table, DataOutputStream out) throws IOException {
        TableShape shape = table.shape();
        write(
                out,
                shape.name(),
                shape.help(),
                shape.plot().type(),
                shape.plot().x(),
                shape.plot().y());
        out.writeInt(table.columns().size());
        for (Column column : table.columns()) {
            write(out, column.name(), column.type().name(), column.unit(), column.help());
            out.writeBoolean(column.key());
        }
        out.writeInt(table.rows());
        for (int row = 0; row < table.rows(); row++) {
            for (int column = 0; column < table.columns().size(); column++) {
                Object value = table.get(row, column);
                if (value instanceof Double number) {
                    out.write(NUMBER);
                    out.writeDouble(number);
                } else if (value instanceof Boolean flag) {
                    out.write(FLAG);
                    out.writeBoolean(flag);
                } else if (value != null) {
                    out.write(TEXT);
                    write(out, value.toString());
                } else {
                    out.write(NULL);
                }
            }
        }
    }

    private static void write(DataOutputStream out, String... texts) throws IOException {
        for (String text : texts) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    public static Result decode(byte[] bytes) throws IOException {
        ByteArrayInputStream stream = new ByteArrayInputStream(bytes);
        if (stream.read() != VERSION) {
            throw new IOException("a result in an unknown encoding");
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new InflaterInputStream(stream)))) {
            List<Table> tables = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                tables.add(table(in));
            }
            List<Warning> warnings = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                String field = text(in);
                String message = text(in);
                Span span = new Span(field, in.readInt(), in.readInt(), in.readInt(), in.readInt());
                warnings.add(new Warning(field, span.line() == 0 ? null : span, message, in.readBoolean()));
            }
            return new Result(tables, warnings);
        }
    }

    private static Table table(DataInputStream in) throws IOException {
        String name = text(in);
        String help = text(in);
        TableShape.Plot plot = new TableShape.Plot(text(in), text(in), text(in));
        List<Column> columns = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            columns.add(new Column(text(in), Column.Type.valueOf(text(in)), text(in), text(in), in.readBoolean()));
        }
        Table.Builder table = new Table.Builder(new TableShape(name, help, columns, plot));
        Map<String, String> shared = new HashMap<>();
        Object[] row = new Object[columns.size()];
        for (int left = in.readInt(); left > 0; left--) {
            for (int column = 0; column < row.length; column++) {
                row[column] = switch (in.readByte()) {
                    case NUMBER -> in.readDouble();
                    case FLAG -> in.readBoolean();
                    case TEXT -> shared.computeIfAbsent(text(in), Function.identity());
                    default -> null;
                };
            }
            table.add(row);
        }
        return table.build();
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), UTF_8);
    }
}
