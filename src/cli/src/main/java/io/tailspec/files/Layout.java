package io.tailspec.files;

import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file is cut into cells, and where its data start.
 *
 * @param spacedQuotes whether space stands between delimiters and quotes, which is slower to parse
 * @param blanks how the text must be converted first, if blanks align its columns
 * @param rows the first rows that are not empty
 */
record Layout(
    char delimiter,
    boolean spacedQuotes,
    @Nullable AlignedText blanks,
    List<Row> rows,
    Header header) {
  static CsvReader.CsvReaderBuilder parser(char delimiter, boolean spacedQuotes) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .trimWhitespacesAroundQuotes(spacedQuotes)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .maxBufferSize(TextFile.MAX_CELL);
  }

  /** The sampled rows under the header. */
  List<Row> below() {
    return rows.stream().filter(row -> row.line() > header.lastLine() && !row.isComment()).toList();
  }

  ColumnProfile shape() {
    return new ColumnProfile(below(), header.namedWidth());
  }
}
