package io.tailspec.files;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Parses the next batch of records on another thread, while the caller works on this one. */
final class ReadAhead implements Iterator<Row>, AutoCloseable {
  private static final int BATCH_CHARACTERS = 1 << 17;

  private final Iterator<CsvRecord> source;
  private final ExecutorService parser = Executors.newSingleThreadExecutor();
  private Iterator<Row> batch = Collections.emptyIterator();
  private CompletableFuture<List<Row>> coming;

  ReadAhead(Iterator<CsvRecord> source) {
    this.source = source;
    coming = CompletableFuture.supplyAsync(() -> parse(source), parser);
  }

  @Override
  public boolean hasNext() {
    if (!batch.hasNext()) {
      try {
        batch = coming.join().iterator();
      } catch (CompletionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException fault ? fault : e;
      }
      coming = CompletableFuture.supplyAsync(() -> parse(source), parser);
    }
    return batch.hasNext();
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return batch.next();
  }

  /** Waits for the parser, so that its file can be closed. */
  @Override
  public void close() {
    parser.shutdown();
    var unused = coming.exceptionally(ofNoInterest -> List.of()).join();
  }

  private static List<Row> parse(Iterator<CsvRecord> source) {
    List<Row> records = new ArrayList<>();
    for (int characters = 0; characters < BATCH_CHARACTERS && source.hasNext(); ) {
      Row row = new Row(source.next());
      records.add(row);
      for (int i = 0; i < row.size(); i++) {
        characters += 1 + row.cell(i).length();
      }
    }
    return records;
  }
}
