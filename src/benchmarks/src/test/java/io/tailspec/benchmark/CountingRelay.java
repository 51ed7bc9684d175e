package io.tailspec.benchmark;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** Stands between a client and one of our servers on loopback, and counts the bytes both ways. */
final class CountingRelay implements Closeable {
  private static final Pattern ADDRESS = Pattern.compile("(?<=//127\\.0\\.0\\.1:)\\d+");

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final AtomicLong bytes = new AtomicLong();
  private final String url;

  CountingRelay(String serverUrl) throws IOException {
    int port =
        Integer.parseInt(ADDRESS.matcher(serverUrl).results().findFirst().orElseThrow().group());
    url = ADDRESS.matcher(serverUrl).replaceFirst(String.valueOf(listener.getLocalPort()));
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            Socket client = listener.accept();
            Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
            inBackground(() -> copy(client, server));
            inBackground(() -> copy(server, client));
          }
        });
  }

  String url() {
    return url;
  }

  long bytes() {
    return bytes.get();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void copy(Socket from, Socket to) throws IOException {
    try (to) {
      byte[] buffer = new byte[1 << 16];
      for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
        bytes.addAndGet(length);
        to.getOutputStream().write(buffer, 0, length);
      }
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // One end has gone.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
