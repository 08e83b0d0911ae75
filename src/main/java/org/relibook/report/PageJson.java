package org.relibook.report;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.Type;
import org.relibook.solver.Diagram;

/** This class writes and reads the JSON of the front end's elements, for both the live page and the HTML export. */
public final class PageJson {
    /** The tag is added here, so that models need not know of it and {@code solver} need not depend on Jackson. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
    private interface TaggedByKind {}

    private static final ObjectMapper MAPPER = new ObjectMapper().addMixIn(Diagram.class, TaggedByKind.class);

    private PageJson() {}

    /** Writes {@code value} as a {@code type}. A list's items get their tags only if {@code type} says what they are. */
    public static String write(Object value, Type type) {
        try {
            return MAPPER.writerFor(MAPPER.constructType(type)).writeValueAsString(value);
        } catch (JsonProcessingException notPlainData) {
            throw new IllegalArgumentException(notPlainData);
        }
    }

    public static Object read(String json, Type type) {
        try {
            return MAPPER.readValue(json, MAPPER.constructType(type));
        } catch (JsonProcessingException notFromOurPage) {
            throw new IllegalArgumentException(notFromOurPage);
        }
    }

    /** Returns a mapper with the same settings, which can say how a type is written. */
    public static ObjectMapper newMapper() {
        return MAPPER.copy();
    }
}
