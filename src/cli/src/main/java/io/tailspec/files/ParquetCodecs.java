package io.tailspec.files;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Parquet's codecs in plain Java. Its own need Hadoop and native libraries. */
final class ParquetCodecs implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        try (InputStream in = page.toInputStream()) {
          return BytesInput.from(size == 0 ? new byte[0] : unpack(codec, in, size));
        }
      }

      @Override
      public void decompress(ByteBuffer page, int length, ByteBuffer out, int size) {
        throw new UnsupportedOperationException("pages are read on the heap");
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

  private static byte[] unpack(CompressionCodecName codec, InputStream page, int size)
      throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> page.readNBytes(size);
      case SNAPPY -> block(new SnappyDecompressor(), page, size);
      case ZSTD -> block(new ZstdDecompressor(), page, size);
      case LZ4_RAW -> block(new Lz4Decompressor(), page, size);
      case GZIP -> stream(new GZIPInputStream(page), size);
      case BROTLI -> stream(new BrotliInputStream(page), size);
      default ->
          throw new IOException(
              "it has the obsolete codec " + codec + ". Save it with Snappy or Zstandard");
    };
  }

  private static byte[] block(Decompressor codec, InputStream page, int size) throws IOException {
    byte[] packed = page.readAllBytes();
    byte[] bytes = new byte[size];
    if (codec.decompress(packed, 0, packed.length, bytes, 0, size) != size) {
      throw new IOException("a page is cut off");
    }
    return bytes;
  }

  private static byte[] stream(InputStream unpacked, int size) throws IOException {
    try (unpacked) {
      return unpacked.readNBytes(size);
    }
  }
}
