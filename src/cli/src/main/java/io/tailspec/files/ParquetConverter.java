package io.tailspec.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;

/**
 * Writes some columns of a Parquet file as CSV, a row group at a time. A struct's fields are named
 * like site_id, and lists and maps are left out.
 */
final class ParquetConverter {
  private ParquetConverter() {}

  static void convert(Path path, ColumnChoice choice, CsvWriter out) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs())
            .usePageChecksumVerification()
            .build();
    try (ParquetFileReader file = ParquetFileReader.open(new LocalInputFile(path), options)) {
      MessageType schema = file.getFileMetaData().getSchema();
      List<ColumnDescriptor> single =
          schema.getColumns().stream()
              .filter(column -> column.getMaxRepetitionLevel() == 0)
              .toList();
      List<ColumnDescriptor> chosen =
          choice.among(names(single)).stream().map(single::get).toList();
      file.setRequestedSchema(chosen);
      out.writeRecord(names(chosen));
      for (PageReadStore group; (group = file.readNextRowGroup()) != null; ) {
        try (PageReadStore pages = group) {
          ColumnReadStoreImpl store =
              new ColumnReadStoreImpl(
                  pages,
                  new DummyRecordConverter(schema).getRootConverter(),
                  schema,
                  file.getFileMetaData().getCreatedBy());
          List<ColumnReader> columns = chosen.stream().map(store::getColumnReader).toList();
          String[] cells = new String[columns.size()];
          for (long row = 0; row < pages.getRowCount(); row++) {
            Arrays.setAll(cells, i -> next(columns.get(i)));
            out.writeRecord(cells);
          }
        }
      }
    }
  }

  private static List<String> names(List<ColumnDescriptor> columns) {
    return columns.stream().map(column -> String.join("_", column.getPath())).toList();
  }

  private static String next(ColumnReader column) {
    String cell =
        column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel()
            ? ""
            : text(column);
    column.consume();
    return cell;
  }

  private static String text(ColumnReader column) {
    PrimitiveType type = column.getDescriptor().getPrimitiveType();
    PrimitiveStringifier written = type.stringifier();
    String text =
        switch (type.getPrimitiveTypeName()) {
          case BOOLEAN -> written.stringify(column.getBoolean());
          case INT32 -> written.stringify(column.getInteger());
          case INT64 -> written.stringify(column.getLong());
          case FLOAT -> written.stringify(column.getFloat());
          case DOUBLE -> written.stringify(column.getDouble());
          case INT96 -> timestamp(column.getBinary());
          case BINARY ->
              type.getLogicalTypeAnnotation() == null
                  ? column.getBinary().toStringUsingUTF8()
                  : written.stringify(column.getBinary());
          case FIXED_LEN_BYTE_ARRAY -> written.stringify(column.getBinary());
        };
    return type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation
        ? text.replace("+0000", "")
        : text;
  }

  /** As Spark and Impala write it: the nanoseconds of the day, and the Julian day. */
  private static String timestamp(Binary value) {
    ByteBuffer parts = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = parts.getLong();
    return LocalDate.EPOCH
        .with(JulianFields.JULIAN_DAY, parts.getInt())
        .atStartOfDay()
        .plusNanos(nanos)
        .toString();
  }
}
