package io.tailsheet.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** What a person waits for, timed in fresh processes from the root of the checkout. */
final class WaitsBench {
  private static final Duration EACH = Duration.ofSeconds(3);
  private static final String CLASSES = System.getProperty("java.class.path");
  private static final Path TEMPLATES = Path.of("workbooks", "templates");

  private final List<Target> targets = new ArrayList<>();
  private final Map<String, DoubleSupplier> extras = new HashMap<>();
  private final Map<Integer, Path> tapes = new HashMap<>();

  private WaitsBench() {}

  /** The baseline for start-up. */
  static final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
  }

  /** The baseline for a large file: it prints the number of rows. */
  static final class Parse {
    private Parse() {}

    public static void main(String[] arguments) throws IOException {
      try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(Path.of(arguments[0]))) {
        System.out.println(rows.stream().count());
      }
    }
  }

  static Suite suite() {
    WaitsBench bench = new WaitsBench();
    bench.commands();
    bench.report();
    bench.firstCall("CSP_VAR", 1000);
    bench.firstCall("CREDIT_VAR", 1000);
    bench.firstCall("CREDIT_VAR", 1_000_000);
    bench.firstCall("CVA_CDS", 0);
    templates().forEach(bench::recalculation);
    return new Suite(
        "waits",
        bench.targets,
        bench.extras,
        () -> bench.tapes.values().forEach(tape -> tape.toFile().delete()));
  }

  private void commands() {
    // From a folder, since opening a jar would flatter the ratio.
    List<String> empty =
        List.of(Programs.JAVA, "-cp", "bench/target/launcher/classes", Empty.class.getName());
    extras.put("empty", () -> startToExit(empty));
    extras.put("eval", () -> tailsheet("eval", "=CSP_VAR({100;250;400},0.01,0.2)"));
    extras.put("small", () -> tailsheet("eval", "--data", tape(200), "=CSP_VAR(A:E,,0.2)"));
    extras.put(
        "large", () -> tailsheet("eval", "--data", tape(1_000_000), "=CREDIT_VAR(A:E,,0.2)"));
    extras.put("parse", () -> startToExit(java(List.of(), Parse.class, tape(1_000_000))));
    targets.add(
        Target.within("eval of CSP_VAR, start to exit: empty Java programs", "eval", "empty", 10));
    targets.add(Target.within("The same on a CSV of 200 rows", "small", "empty", 10));
    targets.add(
        Target.reported(
            "CREDIT_VAR on a CSV of 1,000,000 rows, start to exit: FastCSV parsing it in a fresh"
                + " JVM",
            "large",
            "parse"));
  }

  private void report() {
    extras.put(
        "report",
        () ->
            startToExit(
                List.of(
                    "env",
                    "TAILSHEET_JAVA_OPTS=-Xmx2g",
                    "./tailsheet",
                    "report",
                    tape(1_000_000),
                    "--server=local",
                    "--sector-corr=0.5",
                    "--output=bench/target/report.xlsx")));
    extras.put("minute", () -> 60e6);
    targets.add(
        Target.within(
            "report on 1,000,000 rows in sectors, with a heap of 2 GB: minutes",
            "report",
            "minute",
            1));
  }

  private void firstCall(String function, int names) {
    String call = function + (names == 0 ? "" : String.format(Locale.US, ", %,d names", names));
    for (String state : List.of("cold", "warmed")) {
      List<String> command = tuned(FirstCall.class, function, String.valueOf(names), state);
      extras.put(
          state + call,
          () ->
              Rounds.median(
                  Duration.ofSeconds(state.equals("cold") ? 2 : 8), () -> printed(command)));
    }
    targets.add(
        Target.reported(
            "First call of " + call + ": speed-up from a host's warm-up",
            "cold" + call,
            "warmed" + call));
  }

  private void recalculation(Path template) {
    extras.put("recalc " + template, () -> tailsheet("recalc", template.toString()));
    extras.put(
        "warm " + template, () -> printed(tuned(WarmRecalculation.class, template.toString())));
    targets.add(
        Target.reported(
            "recalc of " + template.getFileName() + ", start to exit: the same in a warm JVM",
            "recalc " + template,
            "warm " + template));
  }

  private static List<Path> templates() {
    try (Stream<Path> files = Files.list(TEMPLATES)) {
      return files
          .filter(file -> file.getFileName().toString().matches("\\w.*\\.xlsx"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String tape(int rows) {
    return tapes.computeIfAbsent(rows, InputBench::tape).toString();
  }

  private static double tailsheet(String command, String... arguments) {
    Programs.lastLine(
        List.of("./tailsheet", "--version")); // It may have to build, and make its archive.
    return startToExit(
        Stream.concat(Stream.of("./tailsheet", command, "--server", "local"), Stream.of(arguments))
            .toList());
  }

  /** Returns a command with the options that a host gives Java. */
  private static List<String> tuned(Class<?> main, String... arguments) {
    return java(
        List.of("--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC"), main, arguments);
  }

  private static List<String> java(List<String> options, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>(List.of(Programs.JAVA, "-cp", CLASSES));
    command.addAll(options);
    command.add(main.getName());
    command.addAll(List.of(arguments));
    return command;
  }

  private static double startToExit(List<String> command) {
    return Rounds.median(EACH, () -> Rounds.microseconds(() -> Programs.lastLine(command)));
  }

  /** Returns the number that a command prints last. */
  private static double printed(List<String> command) {
    return Double.parseDouble(Programs.lastLine(command));
  }
}
