package io.tailspec.calibration;

import io.tailspec.alpha.BiasPriorStudy;
import io.tailspec.risk.TailPriorStudy;
import java.io.IOException;

/**
 * Prints the studies behind the tuned constants of docs/methods.md. The last needs the real series.
 */
public final class Calibration {
  private static final int PATHS = 400;

  private Calibration() {}

  public static void main(String[] arguments) throws IOException {
    BiasPriorStudy.print(PATHS);
    ThetaNoiseStudy.print(10 * PATHS);
    ThresholdStudy.print(PATHS);
    TailPriorStudy.print();
  }
}
