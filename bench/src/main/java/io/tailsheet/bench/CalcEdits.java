package io.tailsheet.bench;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The microseconds of an edit in Calc, by the extension's EditTimer; NaN without Calc. */
record CalcEdits(double idle, double plain, double withSectors) {
  private static final Path BUILT = Path.of("addin", "calc", "target", "launcher");

  static CalcEdits measure() {
    Path libraries = BUILT.resolve("test.classpath");
    if (!Files.exists(libraries)) {
      return new CalcEdits(Double.NaN, Double.NaN, Double.NaN);
    }
    try {
      String classes =
          BUILT.resolve("test-classes") + File.pathSeparator + Files.readString(libraries);
      String user = System.getProperty("user.name").equals("root") ? "nobody" : "";
      double[] times =
          Stream.of(
                  Programs.lastLine(
                          List.of(
                              Programs.JAVA,
                              "-cp",
                              classes,
                              "-Dcalc.user=" + user,
                              "io.tailsheet.calc.EditTimer",
                              BUILT.resolve("tailsheet.oxt").toString()))
                      .split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      return new CalcEdits(times[0], times[1], times[2]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the wait that an edit may take: five times the idle one, or a second. */
  double allowed() {
    return Math.max(5 * idle, 1e6);
  }
}
