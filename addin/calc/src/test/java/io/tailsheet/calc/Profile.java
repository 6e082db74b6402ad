package io.tailsheet.calc;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * A private LibreOffice profile, which leaves the user's own alone. The property {@code calc.user}
 * names an ordinary user to run LibreOffice as, since its installer refuses root.
 */
final class Profile {
  private static final String USER = System.getProperty("calc.user", "");
  private static final int SECONDS_TO_INSTALL = 120;

  private final Path home;

  /** Starts an empty profile in a folder, which also holds the files that Calc is to open. */
  Profile(Path home) throws IOException {
    this.home = home;
    handOver(home);
  }

  /** Copies a file into the folder, where Calc may change it. */
  Path copy(Path file) throws IOException {
    return handOver(Files.copy(file, file("copy of " + file.getFileName()), REPLACE_EXISTING));
  }

  private static Path handOver(Path path) throws IOException {
    return USER.isEmpty()
        ? path
        : Files.setOwner(
            path, path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(USER));
  }

  /** Returns why Calc cannot be run here, if it cannot. */
  static Optional<String> obstacle() throws IOException {
    Optional<Path> soffice =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "soffice"))
            .filter(Files::isExecutable)
            .findFirst();
    if (soffice.isEmpty()) {
      return Optional.of("soffice is not on the PATH; install libreoffice-calc");
    }
    Path program = soffice.get().toRealPath().getParent();
    if (!Files.exists(program.resolve("libsclo.so"))) {
      return Optional.of("LibreOffice has no Calc for Linux; install libreoffice-calc");
    } else if (!Files.exists(program.resolve("classes/libreoffice.jar"))) {
      return Optional.of("LibreOffice has no Java support; install libreoffice-java-common");
    } else if (USER.isEmpty() && System.getProperty("user.name").equals("root")) {
      return Optional.of("Calc's installer refuses root; add -Dcalc.user=nobody");
    }
    return Optional.empty();
  }

  /** Installs an extension. A profile's first start would unregister it, so that comes first. */
  void install(Path extension) throws IOException, InterruptedException {
    finish(command("soffice", "--headless", "--terminate_after_init").start());
    finish(command("unopkg", "add", copy(extension).toString()).start());
  }

  /** Returns a path that both the test and Calc can read and write. */
  Path file(String name) {
    return home.resolve(name);
  }

  /** Prepares one of LibreOffice's programs to run in this profile, on the test's own Java. */
  ProcessBuilder command(String... words) {
    List<String> command = new ArrayList<>();
    if (!USER.isEmpty()) {
      command.addAll(List.of("runuser", "-u", USER, "--", "env", "HOME=" + home));
    }
    command.addAll(List.of(words));
    command.add("-env:UserInstallation=" + file("profile").toUri());
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(file("log").toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder;
  }

  /** Returns what the latest program printed. */
  String log() throws IOException {
    return Files.readString(file("log"));
  }

  private void finish(Process process) throws IOException, InterruptedException {
    try {
      assertTrue(process.waitFor(SECONDS_TO_INSTALL, TimeUnit.SECONDS), "timed out: " + log());
      assertEquals(0, process.exitValue(), log());
    } finally {
      kill(process);
    }
  }

  /** Ends a program and those that it started. */
  static void kill(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
