package io.tailspec.calibration;

import io.tailspec.alpha.BiasPriorStudy;

/** Prints the studies behind the tuned constants of docs/methods.md. */
public final class Calibration {
  private static final int PATHS = 400;

  private Calibration() {}

  public static void main(String[] arguments) {
    BiasPriorStudy.print(PATHS);
    ThetaNoiseStudy.print(10 * PATHS);
    ThresholdStudy.print(PATHS);
  }
}
