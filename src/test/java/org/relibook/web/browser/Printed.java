package org.relibook.web.browser;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** This record is what a tab gives on A4 paper. */
public record Printed(int pages, String text) {

    /** Prints as the browser's own menu does, which waits for nothing. */
    public static Printed of(Page tab, String name) throws IOException {
        byte[] pdf =
                tab.pdf(new Page.PdfOptions().setFormat("A4").setPath(Path.of("target/screenshots", name + ".pdf")));
        PDFTextStripper reader = new PDFTextStripper();
        reader.setSortByPosition(true);
        try (PDDocument document = Loader.loadPDF(pdf)) {
            return new Printed(
                    document.getNumberOfPages(), reader.getText(document).replaceAll("\\s+", " "));
        }
    }
}
