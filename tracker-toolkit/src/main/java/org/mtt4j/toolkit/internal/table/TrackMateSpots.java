package org.mtt4j.toolkit.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.mtt4j.toolkit.InputException;

/**
 * The spots of a TrackMate session as a table, with a column for each of their attributes. Spots that its filters have hidden
 * are skipped, and its links are not read. A document type is refused, so no entity is ever resolved.
 */
final class TrackMateSpots extends GeneratedTable {
    /** The characters within which the root element must begin. */
    private static final int PROLOG = 4096;

    private static final String Z = "POSITION_Z";

    private final Iterator<String> lines;
    private long hidden;

    /** Whether the text is XML with TrackMate's root. It reads on only if the text begins with a tag. */
    static boolean starts(BufferedReader text) throws IOException {
        text.mark(PROLOG + 1);
        StringBuilder start = new StringBuilder();
        for (int c = text.read(); c >= 0 && start.length() < PROLOG; c = text.read()) {
            start.append((char) c);
            if (start.charAt(0) != '<' || start.indexOf("<TrackMate") >= 0) {
                break;
            }
        }
        text.reset();
        return start.indexOf("<TrackMate") >= 0;
    }

    /** Reads the whole text, and closes it. */
    TrackMateSpots(String name, Reader text) throws IOException {
        List<Map<String, String>> spots;
        try (text) {
            spots = read(name, text);
        } catch (XMLStreamException e) {
            throw new InputException(
                    name,
                    e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                    "the XML is damaged: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
        Set<String> columns = new LinkedHashSet<>(List.of("POSITION_T", "POSITION_X", "POSITION_Y"));
        spots.forEach(spot -> columns.addAll(spot.keySet()));
        // A flat image has a z of zero.
        if (spots.stream().allMatch(spot -> spot.getOrDefault(Z, "0").matches("-?0(\\.0*)?"))) {
            columns.remove(Z);
        }
        columns.remove(LINE);
        columns.add(LINE);
        lines = Stream.concat(
                        Stream.of(row(columns.stream(), ',')),
                        spots.stream()
                                .map(spot -> row(columns.stream().map(column -> spot.getOrDefault(column, "")), ',')))
                .iterator();
    }

    private List<Map<String, String>> read(String name, Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader xml = factory.createXMLStreamReader(text);
        List<Map<String, String>> spots = new ArrayList<>();
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw new InputException(
                        name, xml.getLocation().getLineNumber(), "a DOCTYPE is not read; TrackMate writes none");
            }
            if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("Spot")) {
                Map<String, String> spot = new LinkedHashMap<>();
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    spot.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
                }
                spot.putIfAbsent("POSITION_T", spot.getOrDefault("FRAME", ""));
                spot.put(LINE, String.valueOf(xml.getLocation().getLineNumber()));
                if (spot.getOrDefault("VISIBILITY", "1").matches("0(\\.0*)?")) {
                    hidden++;
                } else {
                    spots.add(spot);
                }
            }
        }
        return spots;
    }

    @Override
    Optional<String> nextLine() {
        return lines.hasNext() ? Optional.of(lines.next()) : Optional.empty();
    }

    @Override
    Map<String, Long> skipped() {
        return hidden == 0 ? Map.of() : Map.of("a spot that is filtered out", hidden);
    }

    @Override
    public void close() {
        // The text was closed once it had been read.
    }
}
