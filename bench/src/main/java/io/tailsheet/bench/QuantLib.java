package io.tailsheet.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Times QuantLib through bench/peer/quantlib.cpp, which bench/run builds where it can. */
final class QuantLib {
  private static final int ROUNDS = 5;

  private QuantLib() {}

  /** Returns the least CPU time, in microseconds, for a 99.9% VaR; NaN without the driver. */
  static double microseconds(String model, double[] exposures, double pd, double rho) {
    Path driver = Path.of("bench", "target", "quantlib");
    if (!Files.isExecutable(driver)) {
      return Double.NaN;
    }
    List<String> command = new ArrayList<>(List.of(driver.toString(), model, "" + pd, "" + rho));
    Arrays.stream(exposures).mapToObj(Double::toString).forEach(command::add);
    return DoubleStream.generate(() -> run(command)).limit(ROUNDS).min().orElseThrow();
  }

  private static double run(List<String> command) {
    String line = Programs.lastLine(command);
    return 1e6 * Double.parseDouble(line.substring(line.indexOf(' ')));
  }
}
