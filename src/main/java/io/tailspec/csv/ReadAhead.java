package io.tailspec.csv;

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
final class ReadAhead implements Iterator<CsvRecord>, AutoCloseable {
  private static final int BATCH_CHARACTERS = 1 << 17;

  private final Iterator<CsvRecord> source;
  private final ExecutorService parser = Executors.newSingleThreadExecutor();
  private Iterator<CsvRecord> batch = Collections.emptyIterator();
  private CompletableFuture<List<CsvRecord>> coming;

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
  public CsvRecord next() {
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

  private static List<CsvRecord> parse(Iterator<CsvRecord> source) {
    List<CsvRecord> records = new ArrayList<>();
    for (int characters = 0; characters < BATCH_CHARACTERS && source.hasNext(); ) {
      CsvRecord record = source.next();
      records.add(record);
      for (int i = 0; i < record.getFieldCount(); i++) {
        characters += 1 + record.getField(i).length();
      }
    }
    return records;
  }
}
