package io.tailspec.study;

import java.sql.SQLException;

/** Prints the papers' tables beside ours, which docs/accuracy.md sums up. */
public final class Papers {
  private Papers() {}

  public static void main(String[] arguments) throws SQLException {
    CoverageTable.print();
    System.out.println();
    ThetaTable.print();
    System.out.println();
    ScanTable.print();
    System.out.println();
    MemoryTable.print();
  }
}
