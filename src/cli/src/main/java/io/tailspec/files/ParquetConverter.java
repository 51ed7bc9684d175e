package io.tailspec.files;

import static java.util.stream.Collectors.toSet;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;

/**
 * Writes some columns of Parquet files as CSV, a row group at a time. Lists and maps are left out.
 * A column that one of the files lacks is empty there.
 */
final class ParquetConverter {
  static final String SIGNATURE = "50415231";

  private ParquetConverter() {}

  /** Takes a file, or a folder of them. */
  static Conversion convert(Path source, ColumnChoice choice, CsvWriter out) throws IOException {
    List<String> notes = new ArrayList<>();
    List<ParquetFolder.Part> parts =
        Files.isDirectory(source)
            ? ParquetFolder.partsOf(source, notes)
            : List.of(new ParquetFolder.Part(source, Map.of()));
    try (MappedBuffers buffers = new MappedBuffers()) {
      Map<List<String>, Boolean> isText = new LinkedHashMap<>();
      for (ParquetFolder.Part part : parts) {
        try (ParquetFileReader file = open(part.path(), buffers)) {
          single(file)
              .forEach(
                  (path, column) ->
                      isText.merge(path, isText(column.getPrimitiveType()), Boolean::logicalOr));
        }
      }
      parts.forEach(
          part ->
              part.partition().keySet().forEach(key -> isText.putIfAbsent(List.of(key), false)));
      List<List<String>> paths = List.copyOf(isText.keySet());
      List<String> names = NestedNames.of(paths, notes);
      List<Integer> chosen = choice.among(names);
      out.writeRecord(chosen.stream().map(names::get).toList());
      for (ParquetFolder.Part part : parts) {
        write(part, chosen.stream().map(paths::get).toList(), buffers, out);
      }
      return new Conversion(
          notes,
          chosen.stream()
              .filter(i -> isText.getOrDefault(paths.get(i), false))
              .map(names::get)
              .collect(toSet()));
    }
  }

  private static ParquetFileReader open(Path path, MappedBuffers buffers) throws IOException {
    return ParquetFileReader.open(
        new ParquetFile(path),
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs(buffers))
            .withAllocator(buffers)
            .withMaxAllocationInBytes(MappedBuffers.LARGEST)
            .usePageChecksumVerification()
            .build());
  }

  /** The columns of single values, by their paths. */
  private static Map<List<String>, ColumnDescriptor> single(ParquetFileReader file) {
    Map<List<String>, ColumnDescriptor> columns = new LinkedHashMap<>();
    for (ColumnDescriptor column : file.getFileMetaData().getSchema().getColumns()) {
      if (column.getMaxRepetitionLevel() == 0) {
        columns.put(List.of(column.getPath()), column);
      }
    }
    return columns;
  }

  private static boolean isText(PrimitiveType type) {
    return type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.BINARY
        && !(type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation);
  }

  private static void write(
      ParquetFolder.Part part, List<List<String>> paths, MappedBuffers buffers, CsvWriter out)
      throws IOException {
    try (ParquetFileReader file = open(part.path(), buffers)) {
      MessageType schema = file.getFileMetaData().getSchema();
      Map<List<String>, ColumnDescriptor> own = single(file);
      own.keySet().retainAll(paths);
      file.setRequestedSchema(List.copyOf(own.values()));
      for (PageReadStore group; (group = file.readNextRowGroup()) != null; buffers.reuse()) {
        try (PageReadStore pages = group) {
          ColumnReadStoreImpl store =
              new ColumnReadStoreImpl(
                  pages,
                  new DummyRecordConverter(schema).getRootConverter(),
                  schema,
                  file.getFileMetaData().getCreatedBy());
          List<Supplier<String>> columns = new ArrayList<>();
          for (List<String> path : paths) {
            ColumnReader reader =
                own.containsKey(path) ? store.getColumnReader(own.get(path)) : null;
            String fixed = path.size() == 1 ? part.partition().getOrDefault(path.get(0), "") : "";
            columns.add(() -> reader == null ? fixed : next(reader));
          }
          String[] cells = new String[columns.size()];
          for (long row = 0; row < pages.getRowCount(); row++) {
            Arrays.setAll(cells, i -> columns.get(i).get());
            out.writeRecord(cells);
          }
        }
      }
    }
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
