package io.tailspec.files;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Parquet's codecs in plain Java. Its own need Hadoop and native libraries. */
final class ParquetCodecs implements CompressionCodecFactory {
  private final MappedBuffers buffers;

  ParquetCodecs(MappedBuffers buffers) {
    this.buffers = buffers;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        if (size == 0 || codec == CompressionCodecName.UNCOMPRESSED) {
          return size == 0 ? BytesInput.empty() : page;
        }
        try (ByteBufferInputStream in = page.toInputStream()) {
          ByteBuffer bytes = buffers.allocate(size);
          unpack(codec, in, bytes);
          if (bytes.hasRemaining()) {
            throw new IOException("a page is cut off");
          }
          return BytesInput.from(bytes.flip());
        }
      }

      @Override
      public void decompress(ByteBuffer page, int length, ByteBuffer out, int size) {
        throw new UnsupportedOperationException("only the other form is called");
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("files are only read");
  }

  @Override
  public void release() {}

  private static void unpack(CompressionCodecName codec, ByteBufferInputStream page, ByteBuffer out)
      throws IOException {
    switch (codec) {
      case SNAPPY -> new SnappyDecompressor().decompress(page.slice(page.available()), out);
      case ZSTD -> new ZstdDecompressor().decompress(page.slice(page.available()), out);
      case LZ4_RAW -> new Lz4Decompressor().decompress(page.slice(page.available()), out);
      case GZIP -> fill(new GZIPInputStream(page), out);
      case BROTLI -> fill(new BrotliInputStream(page), out);
      default ->
          throw new IOException(
              "it has the obsolete codec " + codec + ". Save it with Snappy or Zstandard");
    }
  }

  private static void fill(InputStream unpacked, ByteBuffer out) throws IOException {
    try (ReadableByteChannel in = Channels.newChannel(unpacked)) {
      while (out.hasRemaining() && in.read(out) >= 0) {
        // Reading is all.
      }
    }
  }
}
