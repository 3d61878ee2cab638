package org.mtt4j.toolkit.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Splits a line of a table into its cells. */
final class CellSplitter {
    private CellSplitter() {}

    static CsvReader.CsvReaderBuilder parser(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .allowUnclosedQuote(false)
                .maxBufferSize(Table.LONGEST_LINE);
    }

    static List<String> cells(String candidate, char separator) {
        try {
            Iterator<CsvRecord> parsed =
                    parser(separator).ofCsvRecord(candidate).iterator();
            return parsed.hasNext() ? joinUnits(cells(parsed.next(), separator), separator) : List.of();
        } catch (CsvParseException e) {
            return List.of();
        }
    }

    /** Between spaces, "(km)" belongs to the name before it. */
    private static List<String> joinUnits(List<String> cells, char separator) {
        List<String> joined = new ArrayList<>();
        for (String cell : cells) {
            if (separator == ' ' && !joined.isEmpty() && (cell.startsWith("(") || cell.startsWith("["))) {
                joined.add(joined.remove(joined.size() - 1) + " " + cell);
            } else {
                joined.add(cell);
            }
        }
        return joined;
    }

    static List<String> cells(CsvRecord record, char separator) {
        return separator == ' '
                ? record.getFields().stream().filter(cell -> !cell.isEmpty()).toList()
                : record.getFields();
    }
}
