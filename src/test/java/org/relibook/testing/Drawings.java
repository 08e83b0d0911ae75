package org.relibook.testing;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import javax.imageio.ImageIO;
import org.relibook.notebook.PictureCells;

/** This class draws picture files for tests: a black grid on white, with a red square in the top left corner. */
public final class Drawings {
    private Drawings() {}

    public static byte[] png(int width, int height) {
        return file("png", width, height);
    }

    public static byte[] file(String format, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < width; x++) {
            for (int y = 0; y < height; y++) {
                image.setRGB(x, y, x < 50 && y < 50 ? 0xFF0000 : x % 100 < 2 || y % 100 < 2 ? 0 : 0xFFFFFF);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, format, bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Returns a JPEG in which a camera has noted how it was held, as one of Exif's orientations from 1 to 8. */
    public static byte[] photo(int width, int height, int orientation, ByteOrder order) {
        byte[] plain = file("jpeg", width, height);
        return ByteBuffer.allocate(plain.length + 36)
                .put(plain, 0, 2)
                .putInt(0xFFE10022)
                .put(("Exif\0\0" + (order.equals(ByteOrder.BIG_ENDIAN) ? "MM" : "II"))
                        .getBytes(StandardCharsets.US_ASCII))
                .order(order)
                .putShort((short) 42)
                .putInt(8)
                .putShort((short) 1)
                .putShort((short) 0x0112)
                .putShort((short) 3)
                .putInt(1)
                .putShort((short) orientation)
                .put(new byte[6])
                .put(plain, 2, plain.length - 2)
                .array();
    }

    public static String cell(String name, byte[] file) {
        return Solved.cell("base64 picture " + name, PictureCells.source(file));
    }
}
