package org.mtt4j.toolkit.internal.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;

/**
 * The objects of a JSON text, one at a time, whether they follow each other or stand in lists. It reads no further than
 * the end of an object, so a stream can be followed.
 */
final class JsonObjects implements Closeable {
    /** Python writes NaN and Infinity, which JSON does not have. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    /** A COCO file is one object with these keys, and has no limit on its length. */
    private static final Set<String> WHOLE_FILE = Set.of("annotations", "images", "categories");

    private final JsonParser parser;
    private final String name;
    private long line;
    private long lastOffset;

    JsonObjects(Reader text, String name) throws IOException {
        parser = FACTORY.createParser(text);
        this.name = name;
    }

    /** The next object, with decimals as they were written; null at the end. */
    @Nullable
    Map<String, @Nullable Object> next() throws IOException {
        boolean begun = false;
        try {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            begun = true;
            line = parser.currentTokenLocation().getLineNr();
            lastOffset = parser.currentTokenLocation().getCharOffset() + Table.LONGEST_LINE;
            if (token != JsonToken.START_OBJECT) {
                throw new InputException(name, line, "not a JSON object");
            }
            return object();
        } catch (JsonProcessingException e) {
            throw new InputException(
                    name,
                    begun ? line : parser.currentLocation().getLineNr(),
                    "not JSON: " + e.getOriginalMessage().replaceAll("(?s) \\((for|start marker).*|\\R.*", ""));
        }
    }

    /** Where the latest object begins, counted from 1. */
    long line() {
        return line;
    }

    /** Whether the latest object is an entry of a list. */
    boolean isListed() {
        return parser.getParsingContext().inArray();
    }

    private Map<String, @Nullable Object> object() throws IOException {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            lastOffset = WHOLE_FILE.contains(key) ? Long.MAX_VALUE : lastOffset;
            object.put(key, value(parser.nextToken()));
        }
        return object;
    }

    private List<@Nullable Object> list() throws IOException {
        List<@Nullable Object> list = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            list.add(value(token));
        }
        return list;
    }

    private @Nullable Object value(JsonToken token) throws IOException {
        Object value = switch (token) {
            case START_OBJECT -> object();
            case START_ARRAY -> list();
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT -> parser.isNaN() ? parser.getNumberValue() : parser.getDecimalValue();
            case VALUE_NULL -> null;
            default -> parser.getText();
        };
        if (parser.currentLocation().getCharOffset() > lastOffset) {
            throw new InputException(
                    name, line, "the object is longer than the limit of " + Table.LONGEST_LINE + " characters");
        }
        return value;
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
