package org.pcst.compiler.internal.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks compressed data. What is large is measured before any room is made for it. */
public final class Packed {
  private static final int UNMEASURED_BYTES = 8 << 20;
  private static final int BUFFER_BYTES = 1 << 16;

  private Packed() {}

  static boolean isGzip(byte[] bytes) {
    return bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
  }

  /** Returns what a gzip file holds, or null if that is past the limit on a file's size. */
  static byte @Nullable [] gunzip(byte[] packed) throws IOException {
    long size;
    try (InputStream in = open(packed)) {
      byte[] start = in.readNBytes(UNMEASURED_BYTES);
      if (start.length < UNMEASURED_BYTES) {
        return start;
      }
      size = start.length + measure(in, InputLimits.FILE_BYTES - start.length);
    }
    if (size > InputLimits.FILE_BYTES) {
      return null;
    }
    try (InputStream in = open(packed)) {
      byte[] content = new byte[(int) size];
      in.readNBytes(content, 0, content.length);
      return content;
    }
  }

  /** Counts a stream's bytes, and stops just past a limit. */
  public static long measure(InputStream in, long limit) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    long size = 0;
    for (int read = 0; read >= 0 && size <= limit; read = in.read(buffer)) {
      size += read;
    }
    return size;
  }

  private static InputStream open(byte[] packed) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER_BYTES);
  }
}
