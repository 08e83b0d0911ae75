package org.relibook.web.manual;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** This route serves the manual's pages and pictures to anybody. */
@RestController
final class ManualController {
    private static final Pattern PICTURE = Pattern.compile("([\\w-]+/)?[\\w-]+\\.(png|jpg|svg)");
    private static final String MISSING = "# No such page\n\nThe contents list every page of the manual.";

    private final Map<String, String> rendered = new ConcurrentHashMap<>();

    /** Pages may also be asked for under the names of their files, as messages and other pages give them. */
    @GetMapping(Manual.HOME + "/{*path}")
    ResponseEntity<?> serve(@PathVariable("path") String path) {
        String name = path.replaceFirst("^/", "").replaceFirst("\\.md$", "");
        if (PICTURE.matcher(name).matches()) {
            Resource picture = new ClassPathResource("manual/docs/" + name);
            if (picture.exists()) {
                return ResponseEntity.ok()
                        .contentType(MediaTypeFactory.getMediaType(name).orElse(MediaType.APPLICATION_OCTET_STREAM))
                        .body(picture);
            }
        }
        Manual manual = Manual.bundled();
        Optional<String> page = manual.text(name)
                .map(text -> rendered.computeIfAbsent(name, first -> ManualPage.html(manual, name, text)));
        return ResponseEntity.status(page.isPresent() ? HttpStatus.OK : HttpStatus.NOT_FOUND)
                .header("Content-Type", "text/html;charset=UTF-8")
                .body(page.orElseGet(() -> ManualPage.html(manual, "", MISSING)));
    }
}
